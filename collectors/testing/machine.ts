import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { openBuses } from '../../system/dbus/buses';
import { openFiles } from '../../system/files';
import { SteppedTime } from './stepped-time';

/** A folder of kernel files with a stepped clock and uevents on demand. It lasts for one test. */
export class Machine {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), 'machine-')));
  readonly time = new SteppedTime();
  readonly sockets = new Set<(datagram: Buffer | null) => void>();
  readonly system = {
    sysroot: this.root as string | undefined,
    files: openFiles(this.root),
    time: this.time,
    buses: openBuses({}, this.root),
    netlink: (): any => {
      let listener;
      return {
        listen: (given) => this.sockets.add((listener = given)),
        close: () => this.sockets.delete(listener),
      };
    },
  };

  constructor(files = {}) {
    onTestFinished(() => rmSync(this.root, { recursive: true, force: true }));
    this.write(files);
  }

  /** A number gets its newline, and an object is a folder. */
  write(files, folder = '') {
    for (const [name, content] of Object.entries(files)) {
      if (typeof content === 'object') this.write(content!, join(folder, name));
      else
        writeFileSync(
          this.vacate(join(folder, name)),
          typeof content === 'number' ? `${content}\n` : `${content}`,
        );
    }
  }

  remove(path) {
    rmSync(join(this.root, path), { recursive: true, force: true });
  }

  /** Puts a named pipe in a file's place. */
  pipe(path) {
    execFileSync('mkfifo', [this.vacate(path)]);
    return join(this.root, path);
  }

  uevent(action, subsystem) {
    const datagram = Buffer.from(
      `${action}@/devices/x\0ACTION=${action}\0DEVPATH=/devices/x\0SUBSYSTEM=${subsystem}\0`,
    );
    for (const listener of this.sockets) listener(datagram);
  }

  /** Opens a probe. `value` reads it, and fails unless the reading is ok. */
  open(collector, params = {}, changed = () => {}) {
    const probe = collector(this.system, params, changed);
    onTestFinished(() => probe.close?.());
    const value = async () => {
      const reading = await probe.read();
      if (reading.status !== 'ok') throw new Error(`${reading.status}: ${reading.reason}`);
      return reading.value;
    };
    return { ...probe, read: async () => probe.read(), value };
  }

  private vacate(path) {
    this.remove(path);
    mkdirSync(dirname(join(this.root, path)), { recursive: true });
    return join(this.root, path);
  }
}

/** A power supply's folder, with its properties in `uevent`. */
export function supply(name, properties, type = 'Battery') {
  const lines = Object.entries(properties).map(
    ([key, value]) => `POWER_SUPPLY_${key.toUpperCase()}=${value}\n`,
  );
  const scope = properties.scope ? { scope: properties.scope } : {};
  return { [`/sys/class/power_supply/${name}`]: { type: `${type}\n`, ...scope, uevent: lines.join('') } };
}
