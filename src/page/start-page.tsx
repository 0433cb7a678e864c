import { effect } from '@preact/signals';
import { render } from 'preact';
import { readDesign } from '../design-file/read-design.ts';
import { readSpec } from '../spec/read-spec.ts';
import { App } from './frame/app.tsx';
import { listen } from './frame/listen.ts';
import { followAppearance } from './state/appearance.ts';
import { changeSpec } from './state/change-spec.ts';
import { keep, shown } from './state/history.ts';
import { attempt } from './state/notice.ts';

/** The bundled style sheets, which the build puts in. */
declare const PAGE_STYLES: string;

export function startPage(): void {
  document.head.append(Object.assign(document.createElement('style'), { textContent: PAGE_STYLES }));
  followAppearance();
  listen();
  const stored = document.getElementById('design')?.textContent;
  attempt(async () => (stored ? keep(readDesign(stored)) : changeSpec(readSpec(undefined).spec)));
  effect(() => {
    if (shown.value) document.title = `${shown.value.design.spec.name} · quasilump`;
  });
  render(<App />, document.body.appendChild(document.createElement('div')));
}
