import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const source = (path: string) => fileURLToPath(new URL(`../src/page/${path}`, import.meta.url));

async function bundleStyles(): Promise<string> {
  const entryPoints = [source('styles/index.css')];
  const target = ['chrome111', 'firefox115', 'safari16.4'];
  const { outputFiles } = await build({ entryPoints, target, bundle: true, minify: true, write: false });
  return outputFiles[0].text;
}

/**
 * Writes `page.js`: the views, their styles and the workers' code, in one script.
 * `extraModule` runs first, on the page and in each worker, so it can add a circuit to the catalogue.
 */
export async function buildPage(outDir: string, extraModule?: string): Promise<void> {
  const modules = [...(extraModule ? [resolve(extraModule)] : []), source('main.ts')];
  const contents = modules.map((path) => `import ${JSON.stringify(path)};`).join('\n');
  await build({
    stdin: { contents, resolveDir: source('') },
    outfile: join(outDir, 'page.js'),
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2022',
    legalComments: 'eof',
    inject: [source('node-globals.ts')],
    define: { PAGE_STYLES: JSON.stringify(await bundleStyles()), global: 'globalThis' },
    logLevel: 'error',
  });
}
