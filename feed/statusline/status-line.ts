import type { Block } from '../../blocks/block';
import type { ClickEvent } from './click-events';
import { clickableParts, type Part } from './clickable-parts';
import { i3barFormat, wireInstances } from './i3bar-format';
import type { FormatName, LineFormat, LineStyle } from './line-format';
import { textFormats } from './text-formats';

/** One run of output in one format. It remembers the last line, which is the one that gets clicked. */
export class StatusLine {
  private readonly format: LineFormat;
  private shown: readonly Block[] | undefined;

  constructor(formatName: FormatName) {
    this.format = formatName === 'i3bar' ? i3barFormat : textFormats[formatName];
  }

  /** What to print for an update. */
  next(blocks: readonly Block[], style: LineStyle): string {
    const { format } = this;
    const start = this.shown ? format.joiner : format.opening;
    this.shown = blocks;
    return `${start}${format.line(blocks, style)}\n`;
  }

  /** What to print at exit. */
  get closing(): string {
    return this.shown ? this.format.closing : '';
  }

  clicked({ name, instance }: ClickEvent): Part | undefined {
    const parts = (this.shown ?? []).flatMap(clickableParts);
    const instances = wireInstances(parts.map(({ block }) => block));
    return parts.find(
      ({ block }, index) => block.name === name && (instances[index] ?? '') === (instance ?? ''),
    );
  }
}
