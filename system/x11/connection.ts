import {
  createClient,
  type Callback,
  type Client,
  type Extensions,
  type Geometry,
  type PointerState,
  type XEvent,
} from 'x11';
import type { Rect } from '../i3/protocol';

const ANY_TYPE = 0;
const REPLACE = 0;
const PROPERTY_CHANGE_MASK = 0x400000;
const STRUCTURE_NOTIFY_MASK = 0x20000;
const MAX_PROPERTY_WORDS = 1 << 18;

/** Lintel's own connection to the X server, for what Electron has no API for. */
export class XConnection {
  private readonly eventMasks = new Map<number, number>();

  /** `rootEvents` is the mask of the root window's events. With 0, nothing is heard that was not asked for. */
  static open(rootEvents = PROPERTY_CHANGE_MASK | STRUCTURE_NOTIFY_MASK): Promise<XConnection> {
    return new Promise((resolve, reject) => {
      const client = createClient({ shm: false, disableBigRequests: true }, (error, display) => {
        const screen = error ? undefined : display.screen[Number(client.screenNum)];
        if (screen) resolve(new XConnection(client, screen.root, rootEvents));
        else
          reject(
            new Error(
              `cannot open the display ${process.env['DISPLAY']}: ${error?.message ?? 'no such screen'}`,
            ),
          );
      });
      // It stays: a request on a window that has just gone fails, and that is no fault of the bar.
      client.on('error', reject);
    });
  }

  private constructor(
    readonly client: Client,
    readonly root: number,
    rootEvents: number,
  ) {
    client.setMaxListeners(0);
    // The package keeps one cache of atoms for all connections, though each server has its own numbers.
    client.atoms = { ...client.atoms };
    this.selectEvents(root, rootEvents);
  }

  /** Turns one of the client's callback requests into a promise. */
  ask<Reply>(request: (callback: Callback<Reply>) => void): Promise<Reply> {
    return new Promise((resolve, reject) => {
      request((error, reply) => {
        if (error) reject(error);
        else resolve(reply);
        return true;
      });
    });
  }

  extension<Name extends keyof Extensions>(name: Name): Promise<Extensions[Name]> {
    return this.ask((done) => this.client.require(name, done));
  }

  atom(name: string): Promise<number> {
    return this.ask((done) => this.client.InternAtom(false, name, done));
  }

  atomName(atom: number): Promise<string> {
    return this.ask((done) => this.client.GetAtomName(atom, done));
  }

  /** Empty when the property is not set. */
  async property(window: number, name: string): Promise<Buffer> {
    const atom = await this.atom(name);
    const { data } = await this.ask<{ data: Buffer }>((done) =>
      this.client.GetProperty(0, window, atom, ANY_TYPE, 0, MAX_PROPERTY_WORDS, done),
    );
    return data;
  }

  /** A property of 32-bit numbers. */
  async words(window: number, name: string): Promise<number[]> {
    const data = await this.property(window, name);
    return Array.from({ length: data.length >> 2 }, (_, index) => data.readUInt32LE(4 * index));
  }

  /** Where a window is on the screen. */
  async bounds(window: number): Promise<Rect> {
    const [{ width, height }, { destX, destY }] = await Promise.all([
      this.ask<Geometry>((done) => this.client.GetGeometry(window, done)),
      this.ask<{ destX: number; destY: number }>((done) =>
        this.client.TranslateCoordinates(window, this.root, 0, 0, done),
      ),
    ]);
    return { x: destX, y: destY, width, height };
  }

  /** A text is stored as bytes, numbers as 32-bit words. */
  async setProperty(window: number, name: string, type: string, value: string | number[]): Promise<void> {
    const [nameAtom, typeAtom] = await Promise.all([this.atom(name), this.atom(type)]);
    if (typeof value === 'string')
      this.client.ChangeProperty(REPLACE, window, nameAtom, typeAtom, 8, Buffer.from(value));
    else this.client.ChangeProperty(REPLACE, window, nameAtom, typeAtom, 32, value);
  }

  /** Where the pointer is, also relative to `window`, and which buttons and modifiers are held. */
  pointer(window = this.root): Promise<PointerState> {
    return this.ask((done) => this.client.QueryPointer(window, done));
  }

  /** Resolves once the server has carried out all earlier requests; Chromium's come over another connection. */
  async sync(): Promise<void> {
    await this.ask((done) => this.client.GetInputFocus(done));
  }

  /** Adds to the events that are reported of a window. X keeps only one mask for each connection. */
  selectEvents(window: number, mask: number): void {
    const eventMask = mask | (this.eventMasks.get(window) ?? 0);
    this.eventMasks.set(window, eventMask);
    this.client.ChangeWindowAttributes(window, { eventMask });
  }

  /** For a window that has been destroyed. */
  forgetWindow(window: number): void {
    this.eventMasks.delete(window);
  }

  /** Returns a function that stops listening. */
  onEvent(listener: (event: XEvent) => void): () => void {
    this.client.on('event', listener);
    return () => void this.client.off('event', listener);
  }

  /** Resolves to a function that stops listening. */
  async onRootProperty(name: string, listener: () => void): Promise<() => void> {
    this.selectEvents(this.root, PROPERTY_CHANGE_MASK);
    const atom = await this.atom(name);
    return this.onEvent((event) => {
      if (event.name === 'PropertyNotify' && event.wid === this.root && event.atom === atom) listener();
    });
  }
}
