// The files that the .deb and the Arch package have in common.
import * as fs from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { name, version } from '../package.json';
import { manPage } from './share/man-page';

export const HOME = 'usr/lib/lintel';
/** Where the npm package has its own runtime, so that the same look-up finds a distribution package's. */
export const RUNTIME = `${HOME}/node_modules/electron/dist`;

/** The manual, and the files that it links to. */
const MANUAL = ['docs', 'README.md', 'CHANGELOG.md', 'CONTRIBUTING.md', 'LICENSE'];

/** A folder that stands for `/` in a package. */
export class PackageTree {
  constructor(private readonly root: string) {}

  /** The current build, with neither a runtime nor the command. */
  addLintel(): void {
    const koffi = ['node_modules/koffi', `node_modules/@koromix/koffi-linux-${process.arch}`];
    for (const path of ['dist', ...koffi]) this.copy(path, `${HOME}/${path}`);
    this.write(`${HOME}/package.json`, JSON.stringify({ name, version }));
    this.write(`${RUNTIME}/../package.json`, JSON.stringify({ name: 'electron' }));
    this.move(`${HOME}/dist/share`, 'usr/share');
    this.write('usr/share/man/man1/lintel.1', manPage(`/${HOME}/docs`));
    // As in the npm package, so that the links between the pages hold and Lintel finds them in the same way.
    const filter = (path: string): boolean => !path.endsWith('.ts');
    for (const path of MANUAL) fs.cpSync(path, join(this.root, HOME, path), { recursive: true, filter });
    this.link(`${HOME}/docs`, 'usr/share/doc/lintel/manual');
    this.link(`${HOME}/docs/config.schema.json`, 'usr/share/lintel/config.schema.json');
  }

  /** `from` is outside the tree. */
  copy(from: string, to: string): void {
    fs.cpSync(from, join(this.root, to), { recursive: true });
  }

  move(from: string, to: string): void {
    fs.renameSync(join(this.root, from), this.prepare(to));
  }

  /** The link is relative, so it holds wherever the tree is unpacked. */
  link(target: string, to: string): void {
    fs.symlinkSync(relative(dirname(to), target), this.prepare(to));
  }

  write(to: string, content: string): void {
    fs.writeFileSync(this.prepare(to), content, { mode: content.startsWith('#!') ? 0o755 : 0o644 });
  }

  private prepare(path: string): string {
    const full = join(this.root, path);
    fs.mkdirSync(dirname(full), { recursive: true });
    return full;
  }
}
