import { cpus, loadavg, release, totalmem } from 'node:os';
import { SCENES } from './experiments/at-work';
import type { Lab } from './lab';
import { totalWork, type ThreadWork } from './measure/cpu';
import type { Memory, TreeMemory } from './measure/memory';
import { figure, type Verdict } from './verdict';

type Cell = string | number | undefined;

/** Markdown, so that it can go into the manual as it is. Empty if there are no rows. */
function table(header: string[], rows: Cell[][]): string {
  if (rows.length === 0) return '';
  const texts = rows.map((row) =>
    row.map((cell) => (typeof cell === 'number' ? figure(cell) : (cell ?? ''))),
  );
  const widths = header.map((title, at) =>
    Math.max(title.length, ...texts.map((row) => row[at]?.length ?? 0)),
  );
  const line = (row: string[]): string =>
    `| ${widths.map((width, at) => (row[at] ?? '').padEnd(width)).join(' | ')} |\n`;
  return [header, widths.map((width) => '-'.repeat(width)), ...texts].map(line).join('');
}

const MEMORY_HEADER = ['PSS MB', 'private MB', 'heap MB'];
const memoryCells = (memory: Memory | undefined): Cell[] => [
  memory?.pssMB,
  memory?.privateMB,
  memory?.heapMB,
];

function programs({ steadies, starts, switches }: Lab): string {
  const rows = [...new Set([...steadies.keys(), ...starts.keys(), ...switches.keys()])].map((name) => {
    const steady = steadies.get(name);
    const times = [starts.get(name), switches.get(name)];
    return [name, steady?.cpuMs, ...memoryCells(steady?.memory), ...times];
  });
  return table(['program', 'CPU ms/s', ...MEMORY_HEADER, 'start ms', 'workspace switch ms'], rows);
}

function scenes(lab: Lab): string {
  const rows = [...lab.scenes].map(([name, work]) => [
    name,
    ...SCENES.map((scene) => work[scene].cpuMs),
    work['at work'].wakeUps,
  ]);
  return table(['program', ...SCENES.map((scene) => `${scene}, CPU ms/s`), 'at work, wake-ups/s'], rows);
}

function targets(verdicts: readonly Verdict[]): string {
  const result = (isMet?: boolean): string => (isMet === undefined ? '' : isMet ? 'met' : 'missed');
  const rows = verdicts.map(({ what, measured, target, isMet }) => [what, measured, target, result(isMet)]);
  return table(['what', 'measured', 'target', 'result'], rows);
}

function threads(name: string, all: readonly ThreadWork[] = []): string {
  const rows = [...new Set(all.map(({ label }) => label))]
    .map((label) => ({ label, ...totalWork(all.filter((thread) => thread.label === label)) }))
    .filter(({ wakeUps }) => wakeUps > 0)
    .toSorted((a, b) => b.cpuMs - a.cpuMs)
    .map(({ label, cpuMs, wakeUps }) => [label, cpuMs, wakeUps]);
  return table([`threads of ${name}`, 'CPU ms/s', 'wake-ups/s'], rows);
}

function processes(name: string, memory: TreeMemory | undefined): string {
  const rows = memory?.processes.map((one) => [one.label, ...memoryCells(one)]) ?? [];
  return table([`processes of ${name}`, ...MEMORY_HEADER], rows.length > 1 ? rows : []);
}

function details({ scenes: bars, steadies }: Lab): string[] {
  return [
    ...[...bars].flatMap(([name, work]) =>
      SCENES.map((scene) => threads(`${name}, ${scene}`, work[scene].threads)),
    ),
    ...[...steadies].flatMap(([name, steady]) => [
      threads(name, steady.threads),
      processes(name, steady.memory),
    ]),
  ];
}

function sharingWarning({ steadies }: Lab): string {
  const memories = [steadies.get('dock, default config')?.memory, steadies.get('empty window')?.memory];
  const sharers = Math.max(...memories.map((memory) => memory?.sharers ?? 0));
  if (sharers === 0) return '';
  return `Up to ${sharers} other processes ran the same Electron and shared its pages, so its PSS and private memory read too low. The heap column is not affected.\n`;
}

function machine(): string {
  const processor = `${cpus().length} × ${cpus()[0]?.model}`;
  const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
  return `${processor}, ${memory}, Linux ${release()}, Node ${process.version}, load ${loadavg()[1]?.toFixed(1)}\n`;
}

export function report(lab: Lab, verdicts: readonly Verdict[], withDetails: boolean): string {
  const parts = [scenes(lab), programs(lab), targets(verdicts), sharingWarning(lab), machine()];
  return [...(withDetails ? details(lab) : []), ...parts].filter(Boolean).join('\n');
}
