import type { ChildProcess } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createClient, type Message } from 'dbus-native';
import { variants } from './mock-service';
import type { Session } from './session';

const PATH = '/org/mpris/MediaPlayer2';
const PLAYER = 'org.mpris.MediaPlayer2.Player';
const METHOD_CALL = 1;
const SAMPLES_PER_SECOND = 8000;

export interface Track {
  /** Relative to the home. mpv takes a `cover.jpg` beside it as its cover. */
  path: string;
  title: string;
  artist: string;
  album?: string;
  seconds?: number;
}

function chunk(id: string, ...parts: (Buffer | string)[]): Buffer {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  const length = Buffer.alloc(4);
  length.writeUInt32LE(body.length);
  return Buffer.concat([Buffer.from(id), length, body, Buffer.alloc(body.length % 2)]);
}

/** Writes a silent WAV file with tags, and gives its path. */
export function writeTrack(
  session: Session,
  { path, title, artist, album = '', seconds = 600 }: Track,
): string {
  const eightBitMono = Buffer.from('01000100401f0000401f000001000800', 'hex');
  const tags = Object.entries({ INAM: title, IART: artist, IPRD: album }).map(([id, text]) =>
    chunk(id, `${text}\0`),
  );
  const silence = chunk('data', Buffer.alloc(seconds * SAMPLES_PER_SECOND, 0x80));
  const file = session.write(path, '');
  writeFileSync(
    file,
    chunk('RIFF', 'WAVE', chunk('fmt ', eightBitMono), chunk('LIST', 'INFO', ...tags), silence),
  );
  return file;
}

/** Real mpv with mpv-mpris, which Debian's package has it load. It needs no display or sound server. */
export function startMpv(session: Session, ...args: string[]): ChildProcess {
  return session.spawn('mpv', ['--no-terminal', '--no-video', '--ao=null', ...args]);
}

type Typed = Record<string, [signature: string, value: unknown]>;

/** The properties of a well-behaved player. */
export function playback(status: string, title: string, metadata: Typed = {}): Typed {
  return {
    PlaybackStatus: ['s', status],
    Metadata: ['a{sv}', variants({ 'xesam:title': ['s', title], ...metadata })],
  };
}

export interface ScriptedPlayer {
  /** Each call but those for properties, as its name and arguments. */
  calls: unknown[][];
  /** How often its properties were asked for. */
  reads: number;
  hangs: boolean;
  /** A property that cannot be read, and so fails the request for all of them. */
  broken?: string;
  /** Changes properties, and announces that unless told not to. */
  set(properties: Typed, announces?: boolean): void;
  takeName(id: string): Promise<unknown>;
  close(): void;
}

/** A player in this process that says whatever it is told to, on the session's bus. */
export async function startScriptedPlayer(
  session: Session,
  id: string,
  initial: Typed,
): Promise<ScriptedPlayer> {
  const bus = createClient({ busAddress: session.env.DBUS_SESSION_BUS_ADDRESS });
  const properties = variants(initial);
  const player: ScriptedPlayer = {
    calls: [],
    reads: 0,
    hangs: false,
    set(typed, announces = true) {
      Object.assign(properties, variants(typed));
      const body = [PLAYER, variants(typed), []];
      if (announces)
        bus.sendSignal(PATH, 'org.freedesktop.DBus.Properties', 'PropertiesChanged', 'sa{sv}as', body);
    },
    takeName: async (name) => bus.requestName(`org.mpris.MediaPlayer2.${name}`, 0),
    close: () => void bus.connection.stream.destroy(),
  };

  function answer(call: Message): void {
    const { member, body = [] } = call;
    if (member === 'Get' && body[1] !== player.broken && Object.hasOwn(properties, String(body[1])))
      return bus.sendReply(call, 'v', [properties[String(body[1])]]);
    if (member === 'Get' || (member === 'GetAll' && player.broken))
      return bus.sendError(call, 'org.example.Error', 'unreadable');
    if (member !== 'GetAll') {
      player.calls.push([member, ...body]);
      return bus.sendReply(call, '', []);
    }
    if (body[0] === PLAYER) player.reads++;
    bus.sendReply(call, 'a{sv}', [body[0] === PLAYER ? properties : {}]);
  }

  bus.connection.on('error', player.close);
  await bus.getId();
  // The library's own dispatch would answer every call.
  const [dispatch] = bus.connection.listeners('message');
  bus.connection.removeAllListeners('message').on('message', (message: Message) => {
    if (message.type !== METHOD_CALL) dispatch?.(message);
    else if (!player.hangs) answer(message);
  });
  await player.takeName(id);
  return player;
}
