import { test as base, type TestInfo } from '@playwright/test';
import { Bar, type BarOptions } from './testbed/bar';
import { Desktop, type DesktopOptions } from './testbed/desktop';
import { describeThreads, processesAt } from './testbed/processes';
import { Session } from './testbed/session';
import { Sway, type SwayOptions } from './testbed/sway';
import { SwayDesktop } from './testbed/sway-desktop';

export { expect } from '@playwright/test';

export interface DisplayOption {
  /** Set by the `sway` project: `desktop` is then sway. */
  isSway: boolean;
}

interface Fixtures extends DisplayOption {
  /** Set it with `test.use` to shape `desktop`. */
  desktopOptions: DesktopOptions;
  desktop: Desktop;
  /** For a test that needs a desktop of its own shape. */
  startDesktop(options?: DesktopOptions): Promise<Desktop>;
  /** Launches the app on `desktop`. */
  launchBar(options?: BarOptions): Promise<Bar>;
  startSway(options?: SwayOptions): Promise<Sway>;
  /** A private home with no display. */
  session: Session;
}

export const test = base.extend<Fixtures>({
  isSway: [false, { option: true }],
  desktopOptions: [{}, { option: true }],

  startDesktop: async ({ isSway }, use, testInfo) => {
    const desktops: Desktop[] = [];
    await use(async (options) => {
      const desktop = isSway ? ((await SwayDesktop.open(options)) as any) : await Desktop.start(options);
      desktops.push(desktop);
      return desktop;
    });
    for (const desktop of desktops) await finish(desktop, testInfo);
  },

  desktop: async ({ startDesktop, desktopOptions }, use) => use(await startDesktop(desktopOptions)),

  launchBar: async ({ desktop }, use, testInfo) => {
    const bars: Bar[] = [];
    await use(async (options) => {
      const bar = await Bar.launch(desktop, options);
      bars.push(bar);
      return bar;
    });
    for (const bar of bars) await attachOnFailure(testInfo, 'bar log', () => bar.log());
  },

  startSway: async ({}, use, testInfo) => {
    const started: Sway[] = [];
    await use(async (options) => {
      const sway = await Sway.start(options);
      started.push(sway);
      return sway;
    });
    for (const sway of started) await finish(sway, testInfo);
  },

  session: async ({}, use, testInfo) => {
    const session = new Session();
    await use(session);
    await finish(session, testInfo);
  },
});

async function finish(session: Session, testInfo: TestInfo): Promise<void> {
  await attachOnFailure(testInfo, 'session log', () => session.log());
  await attachOnFailure(testInfo, 'threads', () => describeThreads(processesAt(session.home)));
  await session.stop();
}

async function attachOnFailure(testInfo: TestInfo, name: string, read: () => string): Promise<void> {
  if (testInfo.status !== testInfo.expectedStatus) await testInfo.attach(name, { body: read() });
}
