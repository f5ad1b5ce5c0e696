import { expect, test } from 'vitest';
import { programsOf } from './grouping';

/** Each process is a name, its parent's PID and its session. PIDs count from 1. */
function programs(...rows) {
  const processes: any = rows.map(([name, parentPid, sessionId = 1, isOfKernel = false], index) => ({
    pid: index + 1,
    name,
    parentPid,
    sessionId,
    isOfKernel,
  }));
  return processes.map(programsOf({ processes } as any));
}

const INIT = ['systemd', 0];

test('helpers belong to the program that started them, and other children do not', () => {
  expect(
    programs(
      INIT,
      ['firefox', 1],
      ['forkserver', 2],
      ['Isolated Web Co', 3],
      ['mpv', 2],
      ['yelp', 1],
      ['bwrap', 6],
      ['WebKitWebProces', 7],
    ),
  ).toEqual(['systemd', 'firefox', 'firefox', 'firefox', 'mpv', 'yelp', 'bwrap', 'yelp']);
});

test('an orphaned helper, or one in a loop of parents, keeps its own name', () => {
  expect(programs(INIT, ['Web Content', 1], ['GPU Process', 4], ['RDD Process', 3])).toEqual([
    'systemd',
    'Web Content',
    'GPU Process',
    'RDD Process',
  ]);
});

test('the kernel’s threads are one program', () => {
  expect(programs(['kthreadd', 0, 0, true], ['kworker/0:1', 1, 0, true])).toEqual(['Kernel', 'Kernel']);
});

test('Lintel is its supervisor, its helpers and its runner', () => {
  const found = programs(
    INIT,
    ['sh', 1, 2],
    ['lintel', 2, 2],
    ['electron', 3, 2],
    ['electron', 4, 2],
    ['user-blocks', 3, 6],
    ['electron', 6, 6],
  );
  expect(found.slice(1)).toEqual(Array(6).fill('Lintel'));
});

test('what Lintel starts for the user, and another Electron program, are not Lintel', () => {
  expect(programs(INIT, ['lintel', 1], ['electron', 2, 3], ['electron', 3, 3], ['electron', 1])).toEqual([
    'systemd',
    'Lintel',
    'electron',
    'electron',
    'electron',
  ]);
});

test('the shell in which the status line runs is not Lintel', () => {
  expect(programs(INIT, ['sh', 1, 2], ['lintel', 2, 2])).toEqual(['systemd', 'sh', 'Lintel']);
});
