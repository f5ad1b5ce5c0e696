import type { Block } from '../../blocks/block';
import { fromProtocol, isJsonObject, MAX_TEXT_LENGTH } from '../../blocks/protocol-block';
import { LastLine } from '../../system/shell/last-line';
import { JsonStream, parseElement, type Element } from './json-stream';

export const MAX_LINE_LENGTH = 262_144;
export const MAX_BLOCKS = 256;
const MAX_HEADER_LENGTH = 4096;
const MAX_ID_LENGTH = 100;
/** For a command that never prints a line break, a pause of this length ends the line. */
const UNBROKEN_PAUSE_MS = 500;
const SIGCONT = 18;
const SIGSTOP = 19;

export interface Header {
  /** 0 for none. */
  stopSignal: number;
  continueSignal: number;
  clickEvents: boolean;
}

export type Update = { blocks: Block[] } | { fault: string };

const PLAIN_HEADER: Header = { stopSignal: SIGSTOP, continueSignal: SIGCONT, clickEvents: false };

function parseHeader(json: string): Header | undefined {
  let fields: Record<string, unknown>;
  try {
    fields = JSON.parse(json) as typeof fields;
  } catch {
    return undefined;
  }
  const signal = (value: unknown): number | undefined =>
    typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= 64 ? value : undefined;
  if (typeof fields['version'] !== 'number' || fields['version'] <= 0) return undefined;
  return {
    stopSignal: signal(fields['stop_signal']) ?? SIGSTOP,
    continueSignal: signal(fields['cont_signal']) ?? SIGCONT,
    clickEvents: fields['click_events'] === true,
  };
}

/** Ids go by name, so that a click still finds its block when others come and go. */
function toBlocks(line: unknown[]): Block[] {
  const counts = new Map<string, number>();
  return line.filter(isJsonObject).map((fields) => {
    const block = fromProtocol(fields);
    const key = `${block.name ?? ''}/${block.instance ?? ''}`.slice(0, MAX_ID_LENGTH);
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    return { id: `${key}/${count}`, markup: false, state: 'normal', tinted: true, ...block };
  });
}

function toUpdate(element: Element): Update {
  try {
    const line = parseElement(element) as unknown[];
    return line.length > MAX_BLOCKS
      ? { fault: `a line has over ${MAX_BLOCKS} blocks` }
      : { blocks: toBlocks(line) };
  } catch (error) {
    return { fault: (error as Error).message };
  }
}

/** Reads a status command's output: the i3bar protocol if it starts with a header, else lines of plain text. */
export class ProtocolReader {
  /** `undefined` until the output has shown which of the two it is. */
  header: Header | undefined;
  private start = '';
  private json: JsonStream | undefined;
  private readonly lines = new LastLine(MAX_TEXT_LENGTH);
  private hasBrokenLine = false;
  private lastChunkAtMs = 0;

  /** The newest status line that `chunk` completes, if any. Older ones would be replaced unseen. */
  push(chunk: string, nowMs: number): Update | undefined {
    const body = this.header ? chunk : this.readHeader(chunk);
    if (!body) return undefined;
    if (!this.json) return this.readPlain(body, nowMs);
    const element = this.json.push(body).pop();
    return element === undefined ? undefined : toUpdate(element);
  }

  /** Returns what follows the header, once that is settled. */
  private readHeader(chunk: string): string | undefined {
    const text = (this.start += chunk);
    const end = text.indexOf('}') + 1;
    const mayBeHeader = /^\s*(\{\s*("|$)|$)/.test(text);
    if (mayBeHeader && end === 0 && text.length <= MAX_HEADER_LENGTH) return undefined;
    const header = mayBeHeader ? parseHeader(text.slice(0, end).trim()) : undefined;
    this.start = '';
    this.header = header ?? PLAIN_HEADER;
    if (!header) return text;
    this.json = new JsonStream('[', MAX_LINE_LENGTH);
    return text.slice(end);
  }

  private readPlain(chunk: string, nowMs: number): Update | undefined {
    const { lines } = this;
    this.hasBrokenLine ||= chunk.includes('\n');
    if (!this.hasBrokenLine && nowMs - this.lastChunkAtMs >= UNBROKEN_PAUSE_MS) lines.unfinished = '';
    this.lastChunkAtMs = nowMs;
    const line = lines.push(chunk) ?? (this.hasBrokenLine ? undefined : lines.unfinished);
    return line === undefined ? undefined : { blocks: toBlocks([{ full_text: line }]) };
  }
}
