import { unescape } from 'node:querystring';
import { blockingCall } from '../../system/files/blocking-call';
import { locate } from '../../system/files/locate';
import { READ_FLAGS } from '../../system/files/read-now';
import { imageHeader } from '../../system/image-header';
import type { Collector } from '../collector';
import { absent, ok, type Reading } from '../reading';
import { holdPlayers, type PlayerFilter } from './players';

export const MAX_COVER_BYTES = 4 * 1024 * 1024;
/** A small file can unpack to gigabytes. */
export const MAX_COVER_SIDE_PX = 4096;

/** A `data:` URL, so that the page opens no file. */
type Cover = Reading<{ url: string }>;

const NO_COVER = absent('the track has no cover');

/** The cover of the track that the `media` collector reads. It is loaded only while this is watched. */
export const mediaCover: Collector<{ url: string }, PlayerFilter> = (system, filter, changed) => {
  const { resource: players, release } = holdPlayers(system, changed);
  let wanted: { artUrl: string | null; title: string | null } | undefined;
  let cover: Cover = NO_COVER;
  return {
    // It never waits for a file, so one on a hung mount does not hold up the next track's.
    read() {
      const { artUrl = null, playback } = players.current(filter)?.answer ?? {};
      const title = playback?.title ?? null;
      // Some players write every cover to the same file.
      if (wanted?.artUrl === artUrl && wanted.title === title) return cover;
      if (wanted?.artUrl !== artUrl) cover = NO_COVER;
      const request = (wanted = { artUrl, title });
      if (artUrl === null) return cover;
      void loadCover(artUrl).then((loaded) => {
        if (wanted !== request) return;
        cover = loaded;
        changed();
      });
      return cover;
    },
    close: release,
  };
};

export async function loadCover(artUrl: string): Promise<Cover> {
  const bytes = await bytesOf(artUrl).catch(() => undefined);
  if (!bytes) return absent('the cover is neither a readable file nor inline');
  if (bytes.length > MAX_COVER_BYTES) return absent('the cover is too large');
  const header = imageHeader(bytes);
  if (!header) return absent('the cover is no PNG, JPEG or WebP image');
  if (Math.max(header.width, header.height) > MAX_COVER_SIDE_PX) return absent('the cover is too large');
  return ok({ url: `data:image/${header.type};base64,${bytes.toString('base64')}` });
}

/** Gives little more than the most that a cover may have. */
async function bytesOf(artUrl: string): Promise<Buffer | undefined> {
  const [inline] = /^data:[^,]{0,100};base64,/.exec(artUrl) ?? [];
  if (inline) return Buffer.from(artUrl.slice(inline.length, 2 * MAX_COVER_BYTES), 'base64');
  // Not `fileURLToPath`: players leave `#`, `?` and `%` in file names as they are.
  const path = /^file:\/\/(?:localhost)?(\/.*)/s.exec(artUrl)?.[1];
  if (path) return readStart(unescape(path)).catch(() => readStart(path));
  return artUrl.startsWith('/') ? readStart(artUrl) : undefined;
}

async function readStart(path: string): Promise<Buffer | undefined> {
  const place = locate(path);
  // Merely opening a device can act on it.
  if (place.kind === 'kernel') return undefined;
  const fd = await blockingCall<number>('open', place.path, READ_FLAGS);
  try {
    // Shared memory, so that a spare thread can fill it too.
    const space = new Uint8Array(new SharedArrayBuffer(MAX_COVER_BYTES + 1));
    let length = 0;
    for (let count = -1; count !== 0 && length < space.length; length += count)
      count = await blockingCall<number>('read', fd, space, length, space.length - length, length);
    return Buffer.from(space.buffer, 0, length);
  } finally {
    await blockingCall('close', fd);
  }
}
