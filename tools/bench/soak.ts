// `npm run soak -- [--sway] [--minutes N] [--only FAULT]...`: the dock and the status line under repeated faults.
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { startI3, startSway } from './soak/displays';
import { FAULTS } from './soak/faults';
import { MIN_SAMPLES, trendsOf } from './soak/growth';
import { checkForOrphans, checkHealth } from './soak/health';
import { takeSample, type Sample } from './soak/sample';
import { Scene } from './soak/scene';

const FAILURE_PICTURE = resolve('test-results/soak-failure.png');

const { values } = parseArgs({
  options: {
    sway: { type: 'boolean' },
    minutes: { type: 'string', default: '20' },
    only: { type: 'string', multiple: true },
  },
});
const minutes = Number(values.minutes);
const { only = Object.keys(FAULTS) } = values;
if (!(minutes > 0) || !only.every((name) => name in FAULTS)) {
  console.error(`--minutes takes a positive number, and --only one of: ${Object.keys(FAULTS).join(', ')}`);
  process.exit(2);
}

const shown = (figure: string, value: number): string => value.toFixed(/MB|minute/.test(figure) ? 1 : 0);

/** Runs rounds of all faults, and takes a sample after each, when the desktop is as it was at the start. */
async function soak(scene: Scene): Promise<Sample[]> {
  const samples: Sample[] = [];
  await checkHealth(scene);
  const startedAt = performance.now();
  for (let minute = 0; minute < minutes;) {
    for (const name of only) {
      try {
        await FAULTS[name]?.(scene);
        await checkHealth(scene);
      } catch (error) {
        throw new Error(`round ${samples.length + 1}, ${name}: ${(error as Error).message}`, {
          cause: error,
        });
      }
    }
    await checkForOrphans(scene);
    const sample = await takeSample(scene);
    minute = (performance.now() - startedAt) / 60_000;
    const row = Object.entries({ minute, ...sample });
    if (samples.push(sample) === 1) console.log(row.map(([figure]) => figure).join('  '));
    console.log(row.map(([figure, value]) => shown(figure, value).padStart(figure.length)).join('  '));
  }
  return samples;
}

async function checkOrderlyEnd(scene: Scene): Promise<void> {
  for (const child of [scene.dock, scene.status]) {
    child.kill('SIGTERM');
    await once(child, 'exit');
  }
  // i3 ends before it can answer.
  await scene.desktop.i3('exit').catch(() => {});
  await checkForOrphans(scene);
}

function judge(samples: readonly Sample[]): void {
  const summary = `${samples.length} rounds of ${only.length} faults, no failure, no orphan`;
  if (samples.length < MIN_SAMPLES) {
    return console.log(`\n${summary}. Judging growth takes ${MIN_SAMPLES} rounds.`);
  }
  const trends = trendsOf(samples);
  console.log('\nThe range in the second third of the run, and in the last:');
  for (const { figure, before, after, grows } of trends) {
    const ranges = [before, after].map(
      ({ lowest, highest }) => `${shown(figure, lowest)}–${shown(figure, highest)}`,
    );
    console.log(`  ${figure.padEnd(16)}${ranges.join(' → ')}${grows ? '  GROWS' : ''}`);
  }
  if (trends.some(({ grows }) => grows)) throw new Error(`${summary}, but growth after warm-up`);
  console.log(`\nPASSED: ${summary}, no growth after warm-up.`);
}

/** Each distinct line once, with how often it came. */
function printLog(log: string): void {
  const counts = new Map<string, number>();
  for (const line of log.match(/^(lintel|\(node).*/gm) ?? []) counts.set(line, (counts.get(line) ?? 0) + 1);
  for (const [line, count] of counts) console.log(`logged ${count}×: ${line}`);
}

// The desktop ends its processes on `exit`, which a signal alone would skip.
for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => process.exit(1));
const scene = await Scene.start(values.sway ? startSway : startI3);
try {
  const samples = await soak(scene)
    .catch(async (error: unknown) => {
      mkdirSync(dirname(FAILURE_PICTURE), { recursive: true });
      await scene.desktop.screenshot(FAILURE_PICTURE);
      console.log(`The screen at the failure: ${FAILURE_PICTURE}`);
      throw error;
    })
    .finally(() => printLog(scene.desktop.log()));
  await checkOrderlyEnd(scene);
  judge(samples);
} catch (error) {
  console.log(`\nFAILED: ${(error as Error).message}`);
  process.exitCode = 1;
} finally {
  await scene.desktop.stop();
}
