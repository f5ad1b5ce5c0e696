import { parseArgs } from 'node:util';
import { Lab } from './lab';
import { report } from './report';
import { Stage } from './stage/stage';
import { TARGETS } from './targets';
import type { Verdict } from './verdict';

const USAGE = `usage: npm run bench -- [ROW...] [options]

rows: ${Object.keys(TARGETS).join(' ')}
A row may be given by the start of its name. With none, all are measured.

  --sway          measures under sway, and not under i3
  --warm-up S     seconds before a program's work counts (15)
  --seconds S     seconds of work that count (20; a multiple of it at work)
  --repeats N     measurements of each delay (10)
  --details       also lists CPU by thread and memory by process
`;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    sway: { type: 'boolean', default: false },
    'warm-up': { type: 'string', default: '15' },
    seconds: { type: 'string', default: '20' },
    repeats: { type: 'string', default: '10' },
    details: { type: 'boolean', default: false },
    help: { type: 'boolean', short: 'h' },
  },
});

function refuse(problem: string): never {
  console.error(`${problem}\n\n${USAGE}`);
  process.exit(2);
}

function count(name: 'warm-up' | 'seconds' | 'repeats'): number {
  return /^[1-9]\d*$/.test(flags[name])
    ? Number(flags[name])
    : refuse(`--${name} takes a whole number above 0`);
}

function rowsNamed(start: string): string[] {
  const names = Object.keys(TARGETS).filter((name) => name.startsWith(start));
  return names.length > 0 ? names : refuse(`there is no row "${start}"`);
}

if (flags.help) {
  console.log(USAGE);
  process.exit();
}
const rows = new Set(positionals.length > 0 ? positionals.flatMap(rowsNamed) : rowsNamed(''));
const settings = {
  warmUpSeconds: count('warm-up'),
  seconds: count('seconds'),
  repeats: count('repeats'),
};

// An orderly exit ends the desktop's processes.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
const stage = await Stage.open(flags.sway);
const lab = new Lab({ stage, ...settings });
const verdicts: Verdict[] = [];
for (const [name, measure] of Object.entries(TARGETS).filter(([row]) => rows.has(row))) {
  console.error(`measuring ${name}`);
  try {
    for await (const verdict of measure(lab)) verdicts.push(verdict);
  } catch (error) {
    verdicts.push({ what: name, measured: `failed: ${(error as Error).message}`, target: '', isMet: false });
    process.exitCode = 1;
  }
}
await stage.close();
console.log(report(lab, verdicts, flags.details));
