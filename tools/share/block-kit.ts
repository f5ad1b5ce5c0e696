import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** What a user's tsconfig.json extends. Its paths start from this folder. */
const TSCONFIG = {
  compilerOptions: {
    target: 'es2023',
    lib: ['es2023'],
    module: 'preserve',
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    typeRoots: ['.'],
    types: ['node'],
    paths: { lintel: ['./lintel.d.ts'], 'undici-types': ['./undici-types/index.d.ts'] },
  },
};

/** The examples and the types that `lintel block new` hands out. Node's types come along, so that nothing needs installing. */
export function addBlockKit(folder: string): void {
  const types = join(folder, 'types');
  const copy = (from: string, to: string): void =>
    cpSync(from, to, {
      recursive: true,
      dereference: true,
      filter: (path) => !/\/(ts5\.\d|README\.md)$/.test(path),
    });
  copy('blocks/user/examples', join(folder, 'examples'));
  copy('node_modules/@types/node', join(types, 'node'));
  copy('node_modules/undici-types', join(types, 'undici-types'));
  copy('blocks/user/lintel.d.ts', join(types, 'lintel.d.ts'));
  writeFileSync(join(types, 'tsconfig.json'), `${JSON.stringify(TSCONFIG, null, 2)}\n`);
}
