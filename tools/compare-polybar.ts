// Draws polybar configs with the real polybar above Lintel, on one staged machine. None of their commands is run.
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { LINTEL, type Desktop } from '../e2e/testbed';
import { forOldPolybar, harmlessSections, toIni, type Sections } from './compare-polybar/harmless';
import { shoot, stripOf } from './compare-polybar/shoot';
import { closeStage, openStage } from './compare-polybar/stage';
import { inOwnNamespaces } from './compare/own-namespaces';

const USAGE = 'usage: npm run compare:polybar -- --out FOLDER [--fonts FOLDER] FILE[:BAR]...';
const PER_SHEET = 6;

/** The file's folder stands for `~/.config/polybar`, and the hidden folders in it for those of the home. */
function readInOwnHome(path: string): Sections {
  const home = mkdtempSync(join(tmpdir(), 'polybar-home-'));
  const own = process.env;
  try {
    const folder = join(home, '.config/polybar');
    cpSync(dirname(path), folder, { recursive: true });
    for (const name of readdirSync(folder))
      if (name.startsWith('.')) cpSync(join(folder, name), join(home, name), { recursive: true });
    process.env = { HOME: home };
    return harmlessSections(join(folder, basename(path)));
  } finally {
    process.env = own;
    rmSync(home, { recursive: true });
  }
}

/** Writes NAME.png, and beside it the config as it was run and what both bars have logged. */
async function compare(
  desktop: Desktop,
  path: string,
  wanted: string | undefined,
  stem: string,
): Promise<void> {
  const sections = readInOwnHome(path);
  const bar = wanted ?? [...sections.keys()].find((name) => name.startsWith('bar/'))?.slice(4) ?? '';
  const old = desktop.write('polybar.ini', toIni(forOldPolybar(sections)));
  const config = desktop.write(`${stem}.ini`, toIni(sections));
  const [above, below] = [join(desktop.home, 'polybar.png'), join(desktop.home, 'lintel.png')];
  const theirs = await shoot(desktop, ['polybar', '-c', old, bar], above);
  const ours = await shoot(desktop, ['lintel', '-c', config, '--bar', bar], below);
  writeFileSync(`${stem}.log`, `${theirs.log}\n${ours.log}`);
  const crop = ['-crop', stripOf([theirs.window, ours.window]), '+repage'];
  const label = [
    '-background',
    'white',
    '-pointsize',
    '12',
    `label:${basename(stem).replace(/[^\w-]/g, '')}`,
  ];
  await desktop.run('convert', ...label, '(', above, below, ...crop, ')', '-append', `${stem}.png`);
}

async function compareAll(
  targets: readonly string[],
  out: string,
  fonts: string | undefined,
): Promise<number> {
  mkdirSync(out, { recursive: true });
  const desktop = await openStage(fonts);
  const pictures: string[] = [];
  try {
    for (const target of targets) {
      const [, path = target, bar] = /^(.*):([^/:]+)$/.exec(target) ?? [];
      const name = join(out, basename(dirname(path)));
      const stem = pictures.includes(`${name}.png`) ? `${name}-${pictures.length + 1}` : name;
      try {
        await compare(desktop, path, bar, stem);
        pictures.push(`${stem}.png`);
        console.log(`${stem}.png`);
      } catch (error) {
        console.log(`FAILED ${target}: ${(error as Error).message}`);
      }
    }
    for (let first = 0; first < pictures.length; first += PER_SHEET) {
      const sheet = join(out, `sheet-${first / PER_SHEET + 1}.png`);
      await desktop.run('convert', ...pictures.slice(first, first + PER_SHEET), '-append', sheet);
      console.log(sheet);
    }
  } finally {
    await closeStage(desktop);
  }
  return pictures.length === targets.length ? 0 : 1;
}

async function main(): Promise<number> {
  const { values, positionals } = parseArgs({
    options: { out: { type: 'string' }, fonts: { type: 'string' } },
    allowPositionals: true,
  });
  const { out, fonts } = values;
  if (out === undefined || positionals.length === 0) throw new Error(USAGE);
  if (!existsSync(LINTEL)) throw new Error('Lintel is not built; run npm run build');
  // npm runs scripts in the package's folder.
  const full = (path: string): string => resolve(process.env['INIT_CWD'] ?? '.', path);
  return inOwnNamespaces(() => compareAll(positionals.map(full), full(out), fonts && full(fonts)));
}

process.exitCode = await main().catch((error: Error) => {
  console.error(error.message);
  return 2;
});
