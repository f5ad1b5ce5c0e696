// `npm run deb [-- FOLDER]`: a Debian package of the current build, with the Electron that Lintel would use.
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { findRuntime } from '../cli/runtime/find';
import { LIBRARY_PACKAGES } from '../cli/runtime/libraries';
import { description, name, version } from '../package.json';
import { HOME, PackageTree, RUNTIME } from './package-tree';

const ARCHITECTURE = process.arch === 'x64' ? 'amd64' : process.arch;

// The executable keeps the name `electron`, so that `pkill -USR1 lintel` hits none of Chromium's helpers.
const COMMAND = `#!/bin/sh
ELECTRON_RUN_AS_NODE=1 exec /${RUNTIME}/electron /${HOME}/dist/lintel.cjs "$@"
`;

const control = (installedKibibytes: number): string => `Package: ${name}
Version: ${version}
Architecture: ${ARCHITECTURE}
Maintainer: The Lintel project
Installed-Size: ${installedKibibytes}
Depends: ${LIBRARY_PACKAGES.join(', ')}
Suggests: i3-wm | sway
Section: x11
Priority: optional
Description: ${description}
 It replaces i3bar or swaybar with one line of config, reads i3status and rs-blocks
 files unchanged, and brings its own Electron runtime.
`;

function runtimeFolder(): string {
  const executable = findRuntime()?.path;
  const folder = executable && dirname(fs.realpathSync(executable));
  if (folder && fs.existsSync(join(folder, 'electron')) && fs.existsSync(join(folder, 'chrome-sandbox')))
    return folder;
  throw new Error(
    'there is no whole Electron to bundle. Unset LINTEL_ELECTRON and run "lintel runtime install".',
  );
}

function fill(root: string): void {
  const tree = new PackageTree(root);
  tree.addLintel();
  tree.copy(runtimeFolder(), RUNTIME);
  tree.write('usr/bin/lintel', COMMAND);
  execFileSync('gzip', ['-9n', join(root, 'usr/share/man/man1/lintel.1')]);
  tree.copy('LICENSE', 'usr/share/doc/lintel/copyright');
  tree.write('DEBIAN/control', control(parseInt(execFileSync('du', ['-sk', root], { encoding: 'utf8' }))));

  execFileSync('chmod', ['-R', 'u=rwX,go=rX', root]);
  // Where user namespaces are restricted, as on Ubuntu 24.04, Chromium enters its sandbox through this helper.
  fs.chmodSync(join(root, RUNTIME, 'chrome-sandbox'), 0o4755);
}

const root = fs.mkdtempSync(join(tmpdir(), 'lintel-deb-'));
try {
  fill(root);
  const file = resolve(process.argv[2] ?? '.', `${name}_${version}_${ARCHITECTURE}.deb`);
  execFileSync('dpkg-deb', ['--root-owner-group', '-Zzstd', '--build', root, file]);
  console.log(file);
} finally {
  fs.rmSync(root, { recursive: true });
}
