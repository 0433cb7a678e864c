import { computed, signal } from '@preact/signals';
import { type Pointer, pointedParts } from '../board/pointed-parts.ts';
import { shown } from './history.ts';

export const pointer = signal<Pointer | undefined>(undefined);

export const litParts = computed(() => (shown.value ? pointedParts(shown.value.board, pointer.value) : []));

export function pointAt(target: Pointer | undefined): void {
  if (JSON.stringify(target) !== JSON.stringify(pointer.value)) pointer.value = target;
}

/** A finger leaves as soon as it lifts, so what it touched stays lit. */
export function leave({ pointerType }: PointerEvent): void {
  if (pointerType !== 'touch') pointAt(undefined);
}

/** Handlers that point at something by mouse, touch or keyboard. */
export const pointing = (target: Pointer) => ({
  onPointerEnter: () => pointAt(target),
  onPointerLeave: leave,
  onFocusIn: () => pointAt(target),
  onFocusOut: () => pointAt(undefined),
});
