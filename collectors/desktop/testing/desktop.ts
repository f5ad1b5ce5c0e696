import { onTestFinished, vi } from 'vitest';
import { Desktop, type DesktopOptions } from '../../../e2e/testbed/desktop';
import { Machine } from '../../testing/machine';

/** A real X server with i3, which this process's collectors use for one test. */
export async function useDesktop(options: DesktopOptions = {}) {
  const desktop = await Desktop.start({ ...options });
  vi.stubEnv('DISPLAY', desktop.env.DISPLAY);
  vi.stubEnv('I3SOCK', undefined);
  onTestFinished(async () => {
    vi.unstubAllEnvs();
    await desktop.stop();
  });
  return desktop;
}

/** Opens a probe and reads it only when it tells of a change, as the bar does. `shown` gives the value, or else the status. */
export function follow(collector, machine = new Machine()) {
  let reading;
  let reads = Promise.resolve();
  const read = () => (reads = reads.then(async () => void (reading = await probe.read())));
  const changed = vi.fn(() => void read());
  const probe = machine.open(collector, {}, changed);
  void read();
  return { ...probe, changed, shown: () => reading?.value ?? reading?.status };
}
