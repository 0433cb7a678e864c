import { signal } from '@preact/signals';
import type { Source } from '../state/study.ts';

/** What the user has switched on or off, for all plots at once. */
export const switches = signal<Readonly<Partial<Record<Source['kind'] | 'spread', boolean>>>>({});

/** Until the user says otherwise, the assessed source and a file are drawn. */
export const isDrawn = (source: Source, sources: readonly Source[]): boolean =>
  switches.value[source.kind] ?? (source.kind === sources[0].kind || source.kind === 'overlay');

export const switchTo = (kind: Source['kind'] | 'spread') => (on: boolean) => {
  switches.value = { ...switches.value, [kind]: on };
};
