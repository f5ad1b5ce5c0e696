import { closeSync, writeFileSync, writeSync } from 'node:fs';
import { checked, libcFunction } from '../native';
import type { WaylandObject } from './connection';

const MFD_CLOEXEC = 1;
const ARGB8888 = 0;
const BYTES_PER_PIXEL = 4;
/** One may be on screen while the next is written. */
const MAX_BUFFERS = 2;

const memfdCreate = libcFunction<[string, number]>('int memfd_create(const char *, unsigned int)');

/** Rows of blue, green, red and alpha bytes. The colours are multiplied by their alpha. */
export interface Picture {
  pixels: Buffer;
  width: number;
  height: number;
}

interface SharedBuffer {
  object: WaylandObject;
  fd: number;
  size: string;
  isHeld: boolean;
}

/** One surface's shared memory. A buffer is never written while the compositor holds it. */
export class Buffers {
  private all: SharedBuffer[] = [];

  constructor(
    private readonly shm: WaylandObject,
    private readonly released: () => void,
  ) {}

  /** A buffer that holds the picture and must be attached, or nothing while the compositor holds them all. */
  fill(picture: Picture): WaylandObject | undefined {
    const size = `${picture.width}x${picture.height}`;
    this.remove((buffer) => !buffer.isHeld && buffer.size !== size);
    const free = this.all.find(({ isHeld }) => !isHeld);
    if (!free) return this.all.length < MAX_BUFFERS ? this.create(picture, size) : undefined;
    writeSync(free.fd, picture.pixels, 0, picture.pixels.length, 0);
    free.isHeld = true;
    return free.object;
  }

  close(): void {
    this.remove(() => true);
  }

  private create({ pixels, width, height }: Picture, size: string): WaylandObject {
    const fd = checked('memfd_create', memfdCreate('lintel', MFD_CLOEXEC));
    writeFileSync(fd, pixels);
    const pool = this.shm.create('create_pool', 'wl_shm_pool', fd, pixels.length);
    const object = pool.create(
      'create_buffer',
      'wl_buffer',
      0,
      width,
      height,
      width * BYTES_PER_PIXEL,
      ARGB8888,
    );
    pool.destroy();
    const buffer = { object, fd, size, isHeld: true };
    this.all.push(buffer);
    return object.on('release', () => {
      buffer.isHeld = false;
      this.released();
    });
  }

  private remove(isMeant: (buffer: SharedBuffer) => boolean): void {
    for (const { object, fd } of this.all.filter(isMeant)) {
      object.destroy();
      closeSync(fd);
    }
    this.all = this.all.filter((buffer) => !isMeant(buffer));
  }
}
