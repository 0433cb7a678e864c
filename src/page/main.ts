// One script serves the page and its workers, so the solver and the exporters are bundled once.
// The imports are dynamic so that a worker never evaluates the views.
if (typeof document === 'undefined') import('./workers/serve.ts').then(({ serve }) => serve(self));
else import('./start-page.tsx').then(({ startPage }) => startPage());
