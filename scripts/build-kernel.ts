// Compiles the solver's hot loops to WebAssembly, and wraps them in a module that any bundle can hold.
import { renameSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const folder = fileURLToPath(new URL('../src/solver/kernel/', import.meta.url));
const COMMON = ['-O3', '--runtime', 'stub', '--enable', 'simd', '--importMemory', '--noAssert'];

async function compile(source: string, ...flags: string[]): Promise<string> {
  let binary: Uint8Array | string = '';
  const { error, stderr } = await asc.main(
    [source, '--baseDir', folder, '-o', 'kernel.wasm', ...COMMON, ...flags],
    {
      writeFile: (_name, contents) => {
        binary = contents;
      },
    },
  );
  if (error) throw new Error(`The kernel does not compile:\n${stderr}`);
  return Buffer.from(binary).toString('base64');
}

const own = await compile('yee.as.ts');
const shared = await compile(
  'yee.as.ts',
  '--enable',
  'threads',
  '--sharedMemory',
  '--maximumMemory',
  '32768',
);
const fourier = await compile('fourier.as.ts');
const staged = `${folder}compiled.${process.pid}`;
writeFileSync(
  staged,
  `// Written by scripts/build-kernel.ts.\nexport const OWN_MEMORY: string = '${own}';\nexport const SHARED_MEMORY: string = '${shared}';\nexport const FOURIER: string = '${fourier}';\n`,
);
renameSync(staged, `${folder}compiled.ts`);
