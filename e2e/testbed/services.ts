import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import type { Session } from './session';
import { until } from './until';

export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Monitor extends Rectangle {
  name: string;
  primary?: boolean;
}

/** Starts X on a free display and gives its name. With `nested`, it is a window on the user's display. */
export async function startXServer(
  session: Session,
  { width, height }: Pick<Rectangle, 'width' | 'height'>,
  nested: boolean,
): Promise<string> {
  // Without -noreset, the monitors would vanish when xrandr, the only client so far, exits.
  const args = ['-displayfd', '3', '-noreset', '-nolisten', 'tcp'];
  const stdio = ['ignore', 'ignore', 'ignore', 'pipe'] as const;
  const { DISPLAY, HOME, XAUTHORITY = `${HOME}/.Xauthority` } = process.env;
  const server = nested
    ? session.spawn('Xephyr', [...args, '-title', 'Lintel', '-screen', `${width}x${height}`], {
        stdio: [...stdio],
        env: { DISPLAY, XAUTHORITY },
      })
    : session.spawn('Xvfb', [...args, '-screen', '0', `${width}x${height}x24`], { stdio: [...stdio] });
  await once(server, 'spawn');
  for await (const number of createInterface(server.stdio[3] as Readable)) return `:${number}`;
  throw new Error(`${server.spawnfile} did not start`);
}

/** Replaces all RandR monitors. */
export async function setMonitors(session: Session, monitors: readonly Monitor[]): Promise<void> {
  const listing = await session.run('xrandr', '--listmonitors');
  // A "+" marks the monitor that the server makes by itself for an output that has none.
  for (const [, name = ''] of listing.matchAll(/^ *\d+: \*?([^+*\s]\S*)/gm)) {
    await session.run('xrandr', '--delmonitor', name);
  }
  const output = /^(\S+) connected/m.exec(await session.run('xrandr'))?.[1] ?? 'none';
  const withMillimetres = (pixels: number): string => `${pixels}/${Math.round((pixels * 25.4) / 96)}`;
  for (const [index, { name, primary, x, y, width, height }] of monitors.entries()) {
    const geometry = `${withMillimetres(width)}x${withMillimetres(height)}+${x}+${y}`;
    await session.run(
      'xrandr',
      '--setmonitor',
      `${primary ? '*' : ''}${name}`,
      geometry,
      index === 0 ? output : 'none',
    );
  }
}

/** A bus that activates no services, so that nothing of the machine's is started. */
async function startBus(session: Session, type: 'session' | 'system', name: string): Promise<ChildProcess> {
  const socket = join(session.home, 'run', name);
  const config = session.write(
    `${name}.conf`,
    `<busconfig>
      <type>${type}</type>
      <listen>unix:path=${socket}</listen>
      <!-- In the benchmark's user namespace, a program takes itself for root and cannot prove that. -->
      <allow_anonymous/>
      <policy context="default">
        <allow send_destination="*" eavesdrop="true"/><allow eavesdrop="true"/><allow own="*"/>
      </policy>
    </busconfig>`,
  );
  const daemon = session.spawn('dbus-daemon', ['--nofork', `--config-file=${config}`]);
  // The socket's file is no sign that the bus listens: an earlier one may have left it.
  await until(`the ${type} bus`, async () => {
    const probe = connect(socket);
    await once(probe, 'connect');
    return probe.destroy();
  });
  return daemon;
}

export function startSessionBus(session: Session): Promise<ChildProcess> {
  return startBus(session, 'session', 'bus');
}

/** The session's own system bus, on which anyone may own any name. Until it is started, the session has none. */
export function startSystemBus(session: Session): Promise<ChildProcess> {
  return startBus(session, 'system', 'system-bus');
}

/** PulseAudio with one null sink, `speakers`. Call it again to bring back a killed server. */
export async function startPulseAudio(session: Session): Promise<ChildProcess> {
  const server = session.spawn('pulseaudio', [
    '-n',
    '--daemonize=no',
    '--exit-idle-time=-1',
    '--use-pid-file=no',
    '--log-level=error',
    '--load=module-native-protocol-unix',
    '--load=module-null-sink sink_name=speakers sink_properties=device.description=Speakers',
    '--load=module-suspend-on-idle timeout=0',
  ]);
  await until('PulseAudio', () => session.run('pactl', 'get-sink-volume', 'speakers'));
  return server;
}

/** picom with no effects. */
export async function startCompositor(session: Session, config = ''): Promise<ChildProcess> {
  const pidFile = join(session.home, 'picom.pid');
  const picom = session.spawn('picom', [
    `--config=${session.write('picom.conf', config)}`,
    '--backend=xrender',
    `--write-pid-path=${pidFile}`,
  ]);
  await until('picom', () => existsSync(pidFile));
  return picom;
}
