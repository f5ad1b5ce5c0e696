import { expect, test } from 'vitest';
import { recoveryFrom } from './recovery';

const fresh = { isTuned: true, hasStarted: false, deaths: 0 };
const killed = { status: 137, hasStarted: true, fault: undefined, ranMs: 10_000 };

function stepsOf(...runs) {
  let history = fresh;
  return runs.map((run) => {
    const recovery: any = recoveryFrom({ ...killed, ...run }, history);
    history = recovery.history;
    return recovery.step === 'restart' ? recovery.delayMs : recovery.step;
  });
}

test('deaths in a row wait longer each time, and the fifth gives up', () => {
  expect(stepsOf({}, {}, {}, {}, {})).toEqual([0, 250, 1000, 4000, 'give up']);
});

test('a steady run clears the count', () => {
  expect(stepsOf({}, {}, {}, {}, { ranMs: 3_600_000 }, {})).toEqual([0, 250, 1000, 4000, 0, 250]);
});

test.each([
  { hasStarted: false },
  { status: 'hung', hasStarted: false },
  { status: 1, fault: 'never painted' },
])('a start that fails (%o) is tried once more, untuned', (run) =>
  expect(stepsOf(run, run)).toEqual(['untune', 'give up']),
);

test('a death during a restart does not blame flags that have worked', () => {
  expect(stepsOf({}, { hasStarted: false })).toEqual([0, 250]);
});

test.each([
  [{ status: 137 }, 'Electron was killed by SIGKILL'],
  [{ status: 142 }, 'Electron froze'],
  [{ status: 0 }, 'Electron exited with status 0'],
  [{ status: 139, hasStarted: false }, 'Electron ended before its window was up (it was killed by SIGSEGV)'],
])('the cause of %o is named', (run, cause) => {
  expect(recoveryFrom({ ...killed, ...run }, fresh).cause).toBe(cause);
});
