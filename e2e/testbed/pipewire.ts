import type { ChildProcess } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { startPulseAudio, startSessionBus } from './services';
import type { Session } from './session';
import { until } from './until';

/** WirePlumber must leave the machine's own devices alone. Version 0.4 reads the Lua files, and 0.5 the last. */
const WITHOUT_HARDWARE = {
  'main.lua.d/89-no-hardware.lua': ['alsa', 'v4l2', 'libcamera']
    .map((kind) => `${kind}_monitor.enable = function() end\n`)
    .join(''),
  'bluetooth.lua.d/90-enable-all.lua': '',
  'wireplumber.conf.d/no-hardware.conf': `wireplumber.profiles = {
    main = { hardware.audio = disabled, hardware.bluetooth = disabled, hardware.video-capture = disabled }
  }`,
};

const SPEAKERS = `context.objects = [{
  factory = adapter
  args = {
    factory.name = support.null-audio-sink
    node.name = speakers
    node.description = Speakers
    media.class = Audio/Sink
    audio.position = [FL FR]
    priority.session = 2000
  }
}]`;

/**
 * If a client leaves while WirePlumber is still sending it the defaults, PipeWire never again tells the others of a new
 * default device; a `pactl` on a busy machine does that. So the daemon keeps the defaults itself. WirePlumber 0.5
 * insists on keeping them.
 */
function keepDefaultsInDaemon(session: Session): void {
  const metadata = 'context.objects = [{ factory = metadata args = { metadata.name = default } }]';
  session.write('.config/pipewire/pipewire.conf.d/defaults.conf', metadata);
  const skip =
    'local load = load_module\nfunction load_module(m, a) if m ~= "metadata" then load(m, a) end end\n';
  session.write('.config/wireplumber/main.lua.d/89-no-metadata.lua', skip);
}

/**
 * PipeWire and WirePlumber with one null sink, `speakers`. Gives `pipewire-pulse`, the server that clients talk to.
 * Call it again to bring that back after it was killed.
 */
export async function startPipeWire(session: Session): Promise<ChildProcess> {
  if (session.processes('pipewire').length === 0) {
    for (const [path, text] of Object.entries(WITHOUT_HARDWARE))
      session.write(`.config/wireplumber/${path}`, text);
    session.write('.config/pipewire/pipewire.conf.d/speakers.conf', SPEAKERS);
    if (/ 0\.4\./.test(await session.run('wireplumber', '--version'))) keepDefaultsInDaemon(session);
    // WirePlumber ends without one.
    if (!existsSync(join(session.home, 'run/bus'))) await startSessionBus(session);
    session.spawn('pipewire');
    await until('PipeWire', () => session.run('pw-cli', 'info', '0'));
    session.spawn('wireplumber');
    await until('WirePlumber', async () => (await session.run('pw-metadata', '0')).includes('speakers'));
  }
  // pactl makes it too, and the server gives up if that happens between its look and its own mkdir.
  mkdirSync(join(session.home, 'run/pulse'), { recursive: true, mode: 0o700 });
  const server = session.spawn('pipewire-pulse');
  await until(
    'the default sink',
    async () => (await session.run('pactl', 'get-default-sink')) === 'speakers',
  );
  return server;
}

/** For the tests that must pass with either. */
export const SOUND_SERVERS = { PulseAudio: startPulseAudio, PipeWire: startPipeWire };
