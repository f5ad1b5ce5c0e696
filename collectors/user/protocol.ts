// The lines of JSON between Lintel and the process that runs users' blocks.
import type { Option, Part, State, Unit } from 'lintel';

/** The runner reads requests here and writes there, so that no output of a block can pass for a message. */
export const REQUEST_FD = 3;
export const REPORT_FD = 4;

/** What a runner may take in all. Buffers lie outside the heap. */
export const RESIDENT_MEGABYTES = 256;

/** All of a block's definition that is no code. */
export interface Declaration {
  format: string;
  title?: string;
  interval?: number;
  timeout: number;
  options: Record<string, Option>;
  units: Record<string, Unit>;
  actions: string[];
  buttons: Record<string, string>;
  hasPopover: boolean;
}

export type Scalar = string | number | boolean | null;

/** What one `read` came to. */
export interface Outcome {
  values: Record<string, Scalar>;
  state?: State;
  icon?: string;
  tooltip?: string;
  parts?: Part[];
}

export type Question =
  | { type: 'declare' }
  | { type: 'read'; options: object }
  | { type: 'act'; options: object; action: string; argument: string };

export interface Answer {
  declaration?: Declaration;
  /** Unset if the block hides. */
  outcome?: Outcome;
  /** `file:line: cause`. */
  error?: string;
  /** The block was ended by the error, and starts anew at the next question. */
  isCrash?: boolean;
  /** Of a `declare`: the user's files that were looked for or loaded, and a digest of them. */
  files?: string[];
  digest?: string;
}

/** `client` stands for one running block. */
export type Request =
  | (Question & { id: number; client: number; path: string })
  | { type: 'close'; client: number }
  | { type: 'ping' }
  | { type: 'reading'; id: number; value?: unknown; error?: string };

export type Report =
  | { type: 'answer'; id: number; answer: Answer }
  | { type: 'pong' }
  /** A block runs unasked, and may hang. It holds until the next answer or pong. */
  | { type: 'busy' }
  | { type: 'too-large' }
  | { type: 'changed'; client: number }
  | { type: 'wants-reading'; id: number; client: number; name: string };
