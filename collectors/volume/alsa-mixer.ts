import { existsSync } from 'node:fs';
import { absent, ok } from '../reading';
import { watchDescriptor, type DescriptorWatch } from '../../system/descriptors';
import type { System } from '../../system/system';
import { onUevent } from '../../system/uevents';
import { AlsaControl, type AlsaAddress } from './alsa-control';
import { libasound, type Handle } from './libasound';
import type { Mixer } from './mixer';

const POLLFD_BYTES = 8;
const MAX_DESCRIPTORS = 8;
/** The kernel announces a card before udev has let the user at it. */
const PERMISSIONS_DELAY_MS = 1000;

/** A control of an ALSA device, which is opened at the first read and again after it was unplugged. */
export function openAlsaMixer(system: System, address: AlsaAddress, changed: () => void): Mixer {
  const { device, mixer, index } = address;
  let handle: Handle | undefined;
  let polls: DescriptorWatch[] = [];
  let running: Promise<unknown> = Promise.resolve();
  let closed = false;
  let cancelRetry: (() => void) | undefined;

  const stopUevents = onUevent(system.netlink, (event) => {
    if (event && event.subsystem !== 'sound') return;
    changed();
    cancelRetry?.();
    cancelRetry = system.time.after(PERMISSIONS_DELAY_MS, changed);
  });

  // The descriptors stay readable until the events are handled.
  const onEvent = (): void => {
    for (const poll of polls) poll.stop();
    changed();
  };

  async function attach(): Promise<Handle> {
    const alsa = libasound();
    const opened: (Handle | null)[] = [null];
    alsa.open(opened, 0);
    if (!opened[0]) throw new Error('out of memory');
    handle = opened[0];
    await alsa.attach(handle, device);
    alsa.register(handle, null, null);
    await alsa.load(handle);
    const descriptors = Buffer.alloc(MAX_DESCRIPTORS * POLLFD_BYTES);
    const count = alsa.pollDescriptors(handle, descriptors, MAX_DESCRIPTORS);
    polls = Array.from({ length: count }, (_, at) =>
      watchDescriptor(descriptors.readInt32LE(at * POLLFD_BYTES), onEvent),
    );
    return handle;
  }

  async function detach(): Promise<void> {
    for (const poll of polls.splice(0)) poll.close();
    const closing = handle;
    handle = undefined;
    // The handle is freed even if a device that is gone fails to close.
    if (closing)
      await libasound()
        .close(closing)
        .catch(() => {});
  }

  /** The control as it is now, or why there is none. */
  async function findControl(): Promise<AlsaControl | string> {
    if (closed) return 'the mixer is closed';
    // A machine without a card is spared the library's memory.
    if (!handle && device === 'default' && !existsSync('/dev/snd')) return 'no ALSA device';
    try {
      const attached = handle ?? (await attach());
      await libasound().handleEvents(attached);
      for (const poll of polls) poll.start();
      return (
        AlsaControl.find(libasound(), attached, address) ??
        `ALSA device ${device} has no volume control ${mixer},${index}`
      );
    } catch (error) {
      await detach();
      return `no ALSA device ${device}: ${(error as Error).message}`;
    }
  }

  function withControl<Result>(task: (control: AlsaControl | string) => Promise<Result>): Promise<Result> {
    const result = findControl().then(task);
    running = result.catch(() => {});
    return result;
  }

  return {
    read: () =>
      withControl(async (control) =>
        typeof control === 'string' ? absent(control) : ok(await control.read()),
      ),
    act: (action) =>
      withControl(async (control) => {
        if (typeof control === 'string') throw new Error(control);
        await control.change(action);
      }),
    close() {
      closed = true;
      stopUevents();
      cancelRetry?.();
      // A thread may still be using the handle.
      void running.then(detach);
    },
  };
}
