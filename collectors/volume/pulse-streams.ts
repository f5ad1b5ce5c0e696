import { oneLine } from '../one-line';
import type { PulseProperties } from './pulse-server';

/** What Lintel uses of a stream that plays or records. */
export interface PulseStream {
  index: number;
  client: number;
  module: number;
  /** Paused by its program. */
  corked: boolean;
  muted: boolean;
  volume: number[];
  writableVolume: boolean;
  resampleMethod: string | null;
  properties: PulseProperties;
}

export const PA_INVALID_INDEX = 0xffff_ffff;
const NAME_PROPERTIES = ['application.name', 'application.process.binary', 'node.name', 'media.name'];
const LONGEST_NAME = 200;

/**
 * Whether a program moves sound through it now. Loopbacks and filters, such as an echo canceller, keep streams open
 * for good: the server's own have no client, and PipeWire ties the two ends of any other into a link group.
 */
export function isProgramActive({ corked, client, properties }: PulseStream): boolean {
  return !corked && client !== PA_INVALID_INDEX && !properties.has('node.link-group');
}

export function streamText({ properties }: PulseStream, property: string): string | undefined {
  return oneLine(properties.get(property) ?? '', LONGEST_NAME) || undefined;
}

export function programName(stream: PulseStream): string {
  const name = NAME_PROPERTIES.map((property) => streamText(stream, property)).find(Boolean) ?? 'Unknown';
  // A program that uses ALSA is named by the plug-in in between, and Chromium names its recording apart.
  return (
    /^(?:ALSA plug-in|PipeWire ALSA) \[(.+)\]$/.exec(name)?.[1] ?? name.replace(/(?<=Chrom\w+) input$/, '')
  );
}
