import { join } from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig, type EnvironmentOptions } from 'vite';

/** A Node bundle. CommonJS, because Node starts it faster than an ES module and a sandboxed preload needs it. */
function nodeBundle(input: Record<string, string>, outDir: string, chunkDir = '.'): EnvironmentOptions {
  return {
    consumer: 'server',
    resolve: { noExternal: true, external: ['electron', 'koffi'] },
    build: {
      outDir,
      target: 'node20',
      license: { fileName: `licenses/${Object.keys(input).join().replace('/', '-')}.md` },
      emptyOutDir: outDir === 'dist',
      rolldownOptions: {
        input,
        output: {
          format: 'cjs',
          entryFileNames: '[name].cjs',
          chunkFileNames: join(chunkDir, '[name].cjs'),
          // `import()` would start Node's ES module loader.
          dynamicImportInCjs: false,
          // V8 keeps the source in memory, at one byte a letter if it is ASCII. Names stay, for stack traces.
          minify: { compress: false, mangle: false, codegen: { removeWhitespace: true, asciiOnly: true } },
        },
      },
    },
  };
}

export default defineConfig({
  base: './',
  publicDir: false,
  logLevel: 'warn',
  plugins: [react()],
  environments: {
    cli: nodeBundle({ lintel: 'cli/boot.ts', 'cli/polybar-msg': 'cli/polybar-msg.ts' }, 'dist', 'cli'),
    blocks: nodeBundle(
      { runner: 'collectors/user/runner/main.ts', compiler: 'collectors/user/runner/compiler.ts' },
      'dist/blocks',
    ),
    dock: nodeBundle({ main: 'electron/boot.ts' }, 'dist/electron', 'parts'),
    preload: nodeBundle({ preload: 'electron/preload.ts' }, 'dist/electron', 'parts'),
    client: {
      build: {
        outDir: 'dist',
        assetsDir: 'renderer/assets',
        // Electron 33, the oldest that Lintel runs on.
        target: 'chrome130',
        emptyOutDir: false,
        modulePreload: false,
        license: { fileName: 'licenses/renderer.md' },
        // Fonts stay files, so that only the scripts in use are read.
        assetsInlineLimit: 0,
        rolldownOptions: { input: ['renderer/bar.html', 'renderer/dashboard.html'] },
      },
    },
  },
  builder: {
    // `cli` goes first: it empties dist.
    async buildApp(builder) {
      for (const name of ['cli', 'blocks', 'dock', 'preload', 'client']) {
        const environment = builder.environments[name];
        if (environment) await builder.build(environment);
      }
    },
  },
});
