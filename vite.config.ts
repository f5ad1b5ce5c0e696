import { join } from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig, type EnvironmentOptions, type Plugin } from 'vite';
import { lazyRegistries } from './tools/lazy-registries.ts';

/** A Node bundle. CommonJS, because Node starts it faster than an ES module and a sandboxed preload needs it. */
function nodeBundle(input: Record<string, string>, outDir: string, chunkDir = '.'): EnvironmentOptions {
  return {
    consumer: 'server',
    resolve: { noExternal: true, external: ['electron', 'koffi'] },
    build: {
      outDir,
      target: 'node20',
      license: { fileName: `licenses/${Object.keys(input).join()}.md` },
      emptyOutDir: outDir === 'dist',
      rolldownOptions: {
        input,
        // Otherwise V8 would compile every module at once, also those that never run.
        optimization: { pifeForModuleWrappers: false },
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

/** Two thirds of the `x11` package, which the dock would parse at every start and never call. */
const UNUSED_X11 =
  /\/x11\/lib\/(keysyms|fdpass-bun|xserver\/|ext\/(?!(composite|damage|fixes|randr|screen-saver|shape|sync|xkb|xtest)\.js))/;

const leaveOutUnusedX11: Plugin = {
  name: 'leave-out-unused-x11',
  load: {
    filter: { id: UNUSED_X11 },
    handler: () => "module.exports = {}; throw new Error('vite.config.ts leaves this part of x11 out');",
  },
};

/**
 * Lintel never looks at the server's list of visuals. The `x11` package parses its hundreds in quadratic time, which
 * costs each connection megabytes of garbage and starts V8's optimizing compiler.
 */
const skipX11Visuals: Plugin = {
  name: 'skip-x11-visuals',
  transform: {
    filter: { id: /\/x11\/lib\/handshake\.js/ },
    handler(code) {
      const parsing = 'readVisuals(bl, visuals, n_visuals, () =>';
      if (!code.includes(parsing))
        this.error('the x11 package has changed: update skipX11Visuals in vite.config.ts');
      return code.replace(parsing, 'bl.get(24 * n_visuals, () =>');
    },
  },
};

/** The D-Bus library loads these for introspection and cookie logins, which Lintel hardly ever meets. */
const deferDBusExtras: Plugin = {
  name: 'defer-dbus-extras',
  transform: {
    filter: { id: /\/dbus-native\/lib\// },
    handler: (code) =>
      code.replaceAll(
        /^const (crypto|xml2js) = require\('\1'\);/gm,
        "const $1 = new Proxy({}, { get: (_, name) => require('$1')[name] });",
      ),
  },
};

export default defineConfig({
  base: './',
  publicDir: false,
  logLevel: 'warn',
  plugins: [react(), leaveOutUnusedX11, skipX11Visuals, deferDBusExtras, lazyRegistries],
  environments: {
    boot: nodeBundle({ lintel: 'cli/boot.ts' }, 'dist'),
    cli: nodeBundle({ main: 'cli/main.ts' }, 'dist/cli'),
    blocks: nodeBundle(
      { runner: 'collectors/user/runner/main.ts', compiler: 'collectors/user/runner/compiler.ts' },
      'dist/blocks',
    ),
    main: nodeBundle({ main: 'electron/boot.ts' }, 'dist/electron'),
    dock: nodeBundle({ dock: 'electron/main.ts' }, 'dist/electron', 'parts'),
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
    // `boot` goes first: it empties dist.
    async buildApp(builder) {
      for (const name of ['boot', 'cli', 'blocks', 'main', 'dock', 'preload', 'client']) {
        const environment = builder.environments[name];
        if (environment) await builder.build(environment);
      }
    },
  },
});
