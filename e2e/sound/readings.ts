import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { startSessionBus, until, type Session } from '../testbed';
import { startMpv, writeTrack } from '../testbed/players';
import { addMicrophone, record } from '../testbed/sound';

/** Gives a session that has a sound server a microphone in use, and a player with a track. */
export async function stageSoundReadings(session: Session): Promise<void> {
  await addMicrophone(session, 'Desk');
  record(session, 'Call', 'desk');
  if (!existsSync(join(session.home, 'run/bus'))) await startSessionBus(session);
  startMpv(session, writeTrack(session, { path: 'song.wav', title: 'Song', artist: 'Band' }));
  await until('the recording', () => session.run('pactl', 'list', 'short', 'source-outputs'));
  await until('the track', () => session.run('playerctl', 'metadata', 'artist'));
}
