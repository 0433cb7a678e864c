/** gerber-to-svg's streams expect this much of Node's `process`. The build puts it in their scope. */
export const process = {
  env: {},
  nextTick: <Args extends unknown[]>(callback: (...args: Args) => void, ...args: Args): void =>
    queueMicrotask(() => callback(...args)),
};
