// Compares `lintel status` with the real i3status on every config in a folder: npm run compare -- FOLDER
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { LINTEL, Session } from '../e2e/testbed/session';
import { differingFields } from './compare/blocks';
import { Comparison } from './compare/comparison';
import { addHardware, buildBareMachine } from './compare/machine';
import { inOwnNamespaces } from './compare/own-namespaces';

function findConfigs(folder: string): string[] {
  if (statSync(folder).isFile()) return [folder];
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => /(\.conf|(^|\/)config)$/.test(name))
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile())
    .sort();
}

/** Prints the outcome, and returns whether the two programs agree. */
async function report(session: Session, path: string): Promise<boolean> {
  const name = relative('.', path).startsWith('..') ? path : relative('.', path);
  try {
    const comparison = new Comparison(session, path);
    await comparison.run();
    const { blockCount, known, differing } = comparison;
    const listed = known.size > 0 ? `; as listed: ${[...known].join(', ')}` : '';
    console.log(`${differing.length > 0 ? 'DIFFERS' : 'agrees '} ${name} (blocks: ${blockCount}${listed})`);
    for (const pair of differing) {
      const { before, ours } = pair;
      for (const field of differingFields(pair)) {
        console.log(`    ${field} of ${before.name} ${before.instance ?? ''}`);
        console.log(`      i3status ${JSON.stringify(before[field])}`);
        console.log(`      Lintel   ${JSON.stringify(ours[field])}`);
      }
    }
    return differing.length === 0;
  } catch (error) {
    console.log(`FAILED  ${name}: ${(error as Error).message}`);
    return false;
  }
}

async function compareAll(paths: string[]): Promise<number> {
  const session = new Session();
  const differing = new Set<string>();
  try {
    for (const [machine, build] of [
      ['no hardware', buildBareMachine],
      ['batteries, sensors, network and sound', addHardware],
    ] as const) {
      console.log(`On a machine with ${machine}:`);
      await build(session);
      for (const path of paths) if (!(await report(session, path))) differing.add(path);
    }
  } finally {
    spawnSync('umount', ['--lazy', '/sys/class', join(session.home, 'class/net')]);
    await session.stop();
  }
  console.log(`${paths.length - differing.size} of ${paths.length} configs agree`);
  return differing.size > 0 ? 1 : 0;
}

async function main([folder, ...rest]: string[]): Promise<number> {
  // npm runs scripts in the package's folder.
  const callersFolder = process.env['INIT_CWD'] ?? '.';
  const target = resolve(callersFolder, folder ?? '');
  if (folder === undefined || rest.length > 0) throw new Error('usage: npm run compare -- FOLDER');
  if (!existsSync(LINTEL)) throw new Error('Lintel is not built; run npm run build');
  const paths = findConfigs(target);
  if (paths.length === 0) throw new Error(`${folder} holds no file named *.conf or config`);

  // i3status's ipv6 module opens a socket towards a public address, so it gets a network that leads nowhere.
  return inOwnNamespaces(() => {
    process.chdir(callersFolder);
    return compareAll(paths);
  });
}

process.exitCode = await main(process.argv.slice(2)).catch((error: Error) => {
  console.error(error.message);
  return 2;
});
