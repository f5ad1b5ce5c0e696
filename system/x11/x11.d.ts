/** The part of the `x11` package that the dock uses; it ships no types. */
declare module 'x11' {
  import type { EventEmitter } from 'node:events';

  /** Returning `true` marks an error as handled. */
  export type Callback<Reply> = (error: Error | null | undefined, reply: Reply) => boolean | void;

  export interface XEvent {
    name: string;
    wid?: number;
    atom?: number;
  }

  export interface Geometry {
    xPos: number;
    yPos: number;
    width: number;
    height: number;
  }

  export interface Property {
    type: number;
    format: number;
    data: Buffer;
  }

  export interface Extensions {
    randr: { majorOpcode: number; SelectInput(window: number, mask: number): void };
  }

  export interface Client extends EventEmitter {
    screenNum: number | string;
    atoms: Record<string, number>;
    stream: EventEmitter;
    require<Name extends keyof Extensions>(name: Name, callback: Callback<Extensions[Name]>): void;
    InternAtom(onlyIfExists: boolean, name: string, callback: Callback<number>): void;
    GetAtomName(atom: number, callback: Callback<string>): void;
    GetProperty(
      remove: number,
      window: number,
      atom: number,
      type: number,
      offset: number,
      length: number,
      callback: Callback<Property>,
    ): void;
    ChangeProperty(
      mode: number,
      window: number,
      atom: number,
      type: number,
      format: number,
      data: Buffer | number[],
    ): void;
    ChangeWindowAttributes(window: number, values: Record<string, number>): void;
    ConfigureWindow(window: number, values: Record<string, number>): void;
    DeleteProperty(window: number, atom: number): void;
    GetGeometry(window: number, callback: Callback<Geometry>): void;
    GetImage(
      format: number,
      window: number,
      x: number,
      y: number,
      width: number,
      height: number,
      planes: number,
      callback: Callback<{ depth: number; data: Buffer }>,
    ): void;
    GetInputFocus(callback: Callback<{ focus: number; revertTo: number }>): void;
    // How the package's own extensions send a request.
    seq_num: number;
    pack_stream: { put(request: Buffer): void; submit(expectsReply: boolean): void };
    replies: Record<number, [(reply: Buffer) => unknown, Callback<never>]>;
  }

  export interface Display {
    client: Client;
    screen: { root: number }[];
  }

  export function createClient(
    options: { shm: false; disableBigRequests: true },
    callback: Callback<Display>,
  ): Client;
}
