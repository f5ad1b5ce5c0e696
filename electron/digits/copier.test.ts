import { EventEmitter } from 'node:events';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Channel } from '../channel';
import { DigitCopier, MAX_BEHIND_MS, MAX_SKIPPED, SURVEY_MS } from './copier';
import { blocksOf, paint, regionOf } from './testing/toy-font';

const { ipcMain } = await vi.hoisted(async () => ({
  ipcMain: new (await import('node:events')).EventEmitter(),
}));
vi.mock('electron', () => ({ ipcMain, app: {} }));

beforeEach(() => void vi.useFakeTimers());
afterEach(() => {
  vi.useRealTimers();
  ipcMain.removeAllListeners('digits:action');
  ipcMain.removeAllListeners('digits:confirm');
});

const WHOLE = { x: 0, y: 0, w: 1000, h: 28 };

/** A copier between a stand-in for the page and one for X. */
function setUp() {
  const events = new EventEmitter();
  const seen = { frames: 0, surveys: 0, copies: 0, onPage: '', onScreen: '' };
  const page = { answers: true, hasDigits: true, draws: true, frameAtMs: 0, unseen: [] };
  const report = (area) => queueMicrotask(() => events.emit('event', { damage: 1, area }));
  const x: any = {
    onEvent: (listener) => events.on('event', listener),
    extension: async () => ({ Create() {}, ReportLevel: {} }),
    ask: (request) => new Promise((resolve) => request((_error, reply) => resolve(reply))),
    client: {
      stream: { cork() {}, uncork() {} },
      AllocID: () => 1,
      CreateGC() {},
      GetImage(_format, _window, _x, _y, width, height, _planes, done) {
        const columns = paint(seen.onScreen);
        const rows = columns.map((_, at) => columns[(at % width) * height + Math.floor(at / width)]!);
        done(null, { depth: 24, data: Buffer.from(rows.buffer) });
      },
      PutImage(_format, _window, _context, w, h, left, y) {
        seen.copies++;
        report({ x: left, y, w, h });
      },
    },
  };
  const copier = new DigitCopier(x, (blocks) => {
    const { text } = blocks['text:a']!.full[0]!;
    if (text !== seen.onPage) seen.frames++;
    seen.onPage = text;
    page.frameAtMs = performance.now();
    if (!page.draws) return;
    seen.onScreen = text;
    report(WHOLE);
  });
  const contents = Object.assign(new EventEmitter(), {
    isDestroyed: () => false,
    isCrashed: () => false,
    invalidate() {},
    send(_name, { request }, asksToConfirm) {
      if (asksToConfirm) queueMicrotask(() => ipcMain.emit('digits:confirm', { sender: contents }));
      if (request) seen.surveys++;
      const regions = page.hasDigits ? [regionOf(seen.onPage)] : [];
      const answer = {
        serial: request?.serial,
        bar: 'bar',
        frameAgeMs: performance.now() - page.frameAtMs,
        regions,
        unseen: page.unseen,
      };
      if (request && page.answers) queueMicrotask(() => ipcMain.emit('digits:action', {}, answer));
    },
  });
  ipcMain.emit('listen', { sender: contents }, 'digits');
  copier.setBars([{ name: 'bar', page: contents, window: { id: 5, sight: async () => 'in view' } }] as any);
  const tick = async (text, afterwardsMs = 1000) => {
    copier.offer(blocksOf(text));
    await vi.advanceTimersByTimeAsync(afterwardsMs);
  };
  const learn = async () => {
    for (const text of ['1', '2', '3', '2', '3']) await tick(text);
    Object.assign(seen, { frames: 0, surveys: 0, copies: 0 });
  };
  return { seen, page, contents, tick, learn, report };
}

test('a clock takes one frame and one survey a minute, once its digits are known', async () => {
  const { seen, tick } = setUp();
  const run = async (seconds) => {
    for (let second = 0; second < seconds; second++) await tick(String(second % 60).padStart(2, '0'));
  };
  await run(120);
  Object.assign(seen, { frames: 0, surveys: 0, copies: 0 });
  await run(10 * (MAX_BEHIND_MS / 1000 + 1));
  expect(seen).toMatchObject({ frames: 10, surveys: 10, copies: 600 });
});

test('where nothing can be copied, surveys become rare', async () => {
  const { seen, page, tick } = setUp();
  page.hasDigits = false;
  for (let step = 0; step < 100; step++) await tick(`${step % 2}`);
  Object.assign(seen, { frames: 0, surveys: 0 });
  for (let step = 0; step < 4 * (MAX_SKIPPED + 1); step++) await tick(`${step % 2}`);
  expect(seen).toMatchObject({ frames: 4 * (MAX_SKIPPED + 1), surveys: 4, copies: 0 });
});

test('an update does not wait for a page that gives no answer', async () => {
  const { seen, page, tick } = setUp();
  page.answers = false;
  await tick('1');
  await tick('2');
  await tick('3', SURVEY_MS);
  expect(seen).toMatchObject({ surveys: 1, onPage: '3' });
});

test('nothing is learnt from a frame that is late', async () => {
  const { seen, page, tick, learn } = setUp();
  await learn();
  page.draws = false;
  await tick('7');
  page.draws = true;
  await tick('2');
  await tick('3');
  await tick('7');
  expect(seen.onPage).toBe('7');
});

test('an old frame that is drawn again does not pass for the new one', async () => {
  const { seen, page, tick, learn, report } = setUp();
  await learn();
  page.draws = false;
  await tick('7', 150);
  report(WHOLE);
  await vi.advanceTimersByTimeAsync(850);
  // The page wakes, and begins its frame just before it answers.
  page.frameAtMs = performance.now();
  page.draws = true;
  for (const text of ['2', '3', '7']) await tick(text);
  expect(seen.onPage).toBe('7');
});

test('the page catches up also if no update follows', async () => {
  const { seen, tick, learn } = setUp();
  await learn();
  await tick('2');
  expect(seen.onPage).toBe('3');
  await vi.advanceTimersByTimeAsync(MAX_BEHIND_MS);
  expect(seen.onPage).toBe('2');
});

test('a block that was out of sight is not left stale when anything is drawn', async () => {
  const { seen, page, tick, report } = setUp();
  Object.assign(page, { hasDigits: false, unseen: ['text:a'] });
  for (const text of ['1', '2', '3']) await tick(text);
  expect(seen.onPage).toBe('2');
  report({ x: 500, y: 0, w: 60, h: 28 });
  await tick('3');
  expect(seen.onPage).toBe('3');
});

test('the page catches up before another channel reaches it, but not for another page', async () => {
  const { seen, contents, tick, learn } = setUp();
  await learn();
  await tick('2');
  const shownAtPatch = (sender) => {
    const other = new Channel<any>('other', {}, {} as any);
    ipcMain.emit('listen', { sender }, 'other');
    const send = vi.spyOn(sender, 'send');
    const shown = [];
    send.mockImplementation((name) => name === 'other:state' && shown.push(seen.onPage));
    other.publish({ title: 'new' });
    return shown;
  };
  expect(shownAtPatch({ once() {}, isCrashed: () => false, send() {} })).toEqual(['3']);
  expect(shownAtPatch(contents)).toEqual(['2']);
});

test('a drawing beside the digits leaves the page asleep, and one across them wakes it', async () => {
  const { seen, tick, learn, report } = setUp();
  await learn();
  await tick('2');
  report({ x: 500, y: 4, w: 16, h: 16 });
  await tick('2');
  expect(seen.onPage).toBe('3');
  report(WHOLE);
  await tick('2');
  expect(seen.onPage).toBe('2');
});
