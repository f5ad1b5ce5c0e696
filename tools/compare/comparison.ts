import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { loadConfig, type LoadedConfig } from '../../config/load';
import { LINTEL, type Session } from '../../e2e/testbed/session';
import { differingFields, pairBlocks, type JsonBlock, type Pair } from './blocks';
import { KNOWN_DIFFERENCES } from './differences';
import { freezeLoad } from './machine';
import { followI3status, runOnce } from './programs';

/** Runs both programs on one config, and keeps what it finds. */
export class Comparison {
  /** The titles of the known differences that showed. */
  readonly known = new Set<string>();
  readonly differing: Pair[] = [];
  blockCount = 0;
  /** Whether a text was not the same at once, in which case a whole line of text cannot be. */
  private hasOddText = false;
  private readonly loaded: LoadedConfig;

  constructor(
    private readonly session: Session,
    private readonly path: string,
  ) {
    this.loaded = loadConfig({ path });
  }

  /** Compares block by block as i3bar JSON, and then the whole line if the config has another format. */
  async run(): Promise<void> {
    this.session.env['CASE'] = dirname(this.path);
    const pairs = await this.sample('i3bar');
    this.blockCount = pairs.length;
    this.judge(await this.withSettledVolume(pairs));
    const format = this.loaded.config.bar.output_format ?? 'auto';
    if (format !== 'i3bar' && !this.hasOddText) this.judge(await this.sample(format));
  }

  private async sample(format: string): Promise<Pair[]> {
    const { session, path } = this;
    const i3status = ['i3status', '-c', this.copyForI3status(format)];
    const before = await runOnce(session, i3status, format);
    await freezeLoad(session);
    const ours = await runOnce(
      session,
      [process.execPath, LINTEL, 'status', '-c', path, '--output-format', format],
      format,
    );
    return pairBlocks(before, ours, await runOnce(session, i3status, format));
  }

  private copyForI3status(format: string): string {
    // Latin-1 keeps every byte as it is.
    let text = readFileSync(this.path, 'latin1');
    const skippedLines = this.loaded.warnings
      .flatMap((warning) => /:(\d+): skipped:/.exec(warning)?.[1] ?? [])
      .map(Number);
    for (const { title, reword, rewordForText } of KNOWN_DIFFERENCES) {
      const reworded =
        reword?.(text) ?? (format === 'i3bar' ? text : rewordForText?.(text, skippedLines)) ?? text;
      if (reworded !== text) this.known.add(title);
      text = reworded;
    }
    const copy = join(this.session.home, 'i3status.conf');
    writeFileSync(copy, `${text}\ngeneral { output_format = "${format}" }\n`, 'latin1');
    return copy;
  }

  /** i3status prints its first line before PulseAudio has answered, so its volume is taken from a later one. */
  private async withSettledVolume(pairs: Pair[]): Promise<Pair[]> {
    const isLive = ({ before, ours }: Pair): boolean =>
      before.name === 'volume' && before.full_text + ours.full_text !== '';
    if (!pairs.some(isLive) || this.session.processes('pulseaudio').length === 0) return pairs;
    this.hasOddText = true;
    const update = (line: JsonBlock[]): Pair[] =>
      pairs.map((pair, index) => {
        const later = isLive(pair) ? line[index] : undefined;
        return later ? { before: later, ours: pair.ours, after: later } : pair;
      });
    const isSettled = (line: JsonBlock[]): boolean =>
      update(line)
        .filter(isLive)
        .every(
          ({ before, ours }) => before.full_text === ours.full_text && before['color'] === ours['color'],
        );
    return update(await followI3status(this.session, this.copyForI3status('i3bar'), isSettled));
  }

  private judge(pairs: Pair[]): void {
    const { config } = this.loaded;
    for (let pair of pairs) {
      this.hasOddText ||= differingFields(pair).includes('full_text');
      for (const { title, undo } of KNOWN_DIFFERENCES) {
        const undone = { ...pair, ours: { ...pair.ours, ...undo?.(pair, config) } };
        if (differingFields(undone).length >= differingFields(pair).length) continue;
        this.known.add(title);
        pair = undone;
      }
      if (differingFields(pair).length > 0) this.differing.push(pair);
    }
  }
}
