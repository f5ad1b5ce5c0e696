import type { Region } from './contract';
import { Sheet } from './sheet';

export const MAX_BYTES = 3 * 2 ** 20;
export const MAX_SHEETS = 128;

/** The sheets, of which those that were used longest ago give way. */
export class Album {
  private readonly sheets = new Map<string, Sheet>();

  find(key: string): Sheet | undefined {
    const sheet = this.sheets.get(key);
    if (sheet && this.sheets.delete(key)) this.sheets.set(key, sheet);
    return sheet;
  }

  open(key: string, region: Region): Sheet {
    const sheet = this.find(key) ?? new Sheet(region);
    this.sheets.set(key, sheet);
    return sheet;
  }

  trim(): void {
    let bytes = 0;
    for (const sheet of this.sheets.values()) bytes += sheet.bytes;
    for (const [key, sheet] of this.sheets) {
      if (bytes <= MAX_BYTES && this.sheets.size <= MAX_SHEETS) return;
      this.sheets.delete(key);
      bytes -= sheet.bytes;
    }
  }
}
