import { computed, effect, signal } from '@preact/signals';

const darkScheme = matchMedia('(prefers-color-scheme: dark)');
const wantsDark = signal(darkScheme.matches);

/** Canvases cannot follow a print style sheet, so they watch this. */
export const printing = signal(false);

export const theme = computed(() => (wantsDark.value && !printing.value ? 'dark' : 'light'));

export function toggleTheme(): void {
  wantsDark.value = !wantsDark.value;
}

export function printPage(): void {
  printing.value = true;
  // The views must redraw first, and `print` blocks.
  setTimeout(print);
}

/** A colour of the present theme, for drawing on a canvas. */
export const themeColour = (name: string): string =>
  getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

export function followAppearance(): void {
  darkScheme.addEventListener('change', ({ matches }) => {
    wantsDark.value = matches;
  });
  for (const event of ['beforeprint', 'afterprint'])
    addEventListener(event, () => {
      printing.value = event === 'beforeprint';
    });
  effect(() => {
    document.documentElement.dataset.theme = theme.value;
  });
}
