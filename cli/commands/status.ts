import { isatty } from 'node:tty';
import type { Block } from '../../blocks/block';
import { withDefaults } from '../../blocks/options';
import { CollectorService, type Watch } from '../../collectors/service';
import { openSystem } from '../../system/system';
import { barOptions } from '../../config/bar-options';
import type { Config } from '../../config/config';
import { obeyInStatusLine } from '../../feed/control/blocks';
import { polybarServer } from '../../feed/control/polybar-server';
import { Feed } from '../../feed/feed';
import { followConfig } from '../../feed/follow-config';
import { ConfigNotice } from '../../feed/notice';
import { refreshOnSignals } from '../../feed/signals';
import { clickParser } from '../../feed/statusline/click-events';
import { detectFormat } from '../../feed/statusline/detect-format';
import { spanColor, type FormatName, type LineStyle } from '../../feed/statusline/line-format';
import { LineWriter } from '../../feed/statusline/line-writer';
import { StatusLine } from '../../feed/statusline/status-line';
import { warn, type Invocation } from '../invocation';
import { saveCompileCache } from '../../system/compile-cache';
import { takeName } from '../../system/shell/take-name';

/** The first line waits this long for a reading that is slow to come. */
const FIRST_LINE_WAIT_MS = 300;

function lineStyle({ bar, blocks }: Config): LineStyle {
  const { separator, color_separator, colors } = withDefaults(barOptions, bar);
  return {
    separator: separator === 'default' ? undefined : separator,
    separatorColor: color_separator && spanColor(color_separator),
    colors,
    // So an i3status file keeps its line to the letter, while default blocks without hardware leave no gap.
    keepsEmptyBlocks: blocks.every(({ options }) => 'format' in options || 'format_up' in options),
  };
}

async function formatName(flag: unknown, { bar }: Config): Promise<FormatName> {
  const name = (flag as FormatName | 'auto' | undefined) ?? withDefaults(barOptions, bar).output_format;
  return name === 'auto' ? detectFormat() : name;
}

interface Configured {
  config: Config;
  style: LineStyle;
  dialect: string;
  /** Resolves once the user's own blocks are in the feed too. */
  complete(): Promise<void>;
  /** Starts to answer to the name of the dialect's program. It can wait until the first line is out. */
  standIn(): void;
}

/** Keeps the feed on the config file, and returns what is in force. Throws if the file is broken at the start. */
function configure(
  service: CollectorService,
  feed: Feed,
  notice: ConfigNotice,
  path: string | undefined,
): Configured {
  const signalsChanged = refreshOnSignals(feed, warn);
  const answerPolybarMsg = polybarServer(process.pid, (message) => obeyInStatusLine(feed, message));
  process.on('exit', () => answerPolybarMsg(false));
  let hasPrinted = false;
  const current: Partial<Configured> = {
    standIn() {
      hasPrinted = true;
      signalsChanged(current.dialect);
    },
  };
  let pace: Watch | undefined;
  const followed = followConfig(
    { path, systemWide: true },
    {
      loaded({ config, dialect, warnings }, message) {
        warnings.forEach(warn);
        notice.setMessage(message);
        current.config = config;
        current.style = lineStyle(config);
        answerPolybarMsg(config.bar.polybar_ipc === true);
        feed.setConfig(config);
        signalsChanged(hasPrinted ? dialect : undefined);
        current.dialect = dialect;
        // A script in `lintel status | while read line` is paced by the interval, even if no block is.
        pace?.close();
        const { interval } = config.bar;
        pace = interval === undefined ? undefined : service.watch('clock', { formats: [] }, interval * 1000);
      },
      failed(message) {
        if (!current.config) throw new Error(message);
        warn(message);
        notice.setMessage(message);
      },
    },
  );
  current.complete = followed.complete;
  return current as Configured;
}

/** Calls `print` once per update, whether or not a block had a part in it. */
function onEveryUpdate(
  service: CollectorService,
  notice: ConfigNotice,
  print: (blocks: readonly Block[]) => void,
): void {
  let latest: readonly Block[] = [];
  let isQueued = false;
  const printSoon = (): void => {
    if (isQueued) return;
    isQueued = true;
    void Promise.resolve().then(() => {
      isQueued = false;
      print(latest);
    });
  };
  service.subscribe(printSoon);
  notice.subscribe((blocks) => {
    latest = blocks;
    printSoon();
  });
}

async function listenForMessages(feed: Feed): Promise<void> {
  try {
    (await import('../../feed/control/status-server')).serveStatusControl(feed);
  } catch (error) {
    warn(`"lintel msg" will not reach this status line: ${(error as Error).message}`);
  }
}

export async function run({ configPath, sysroot, flags }: Invocation): Promise<void> {
  takeName();
  const service = new CollectorService(openSystem(sysroot));
  const notice = new ConfigNotice();
  const feed = new Feed(service, warn, undefined, (message) => notice.tell(message));
  feed.subscribe((blocks) => notice.setBlocks(blocks));
  const current = configure(service, feed, notice, configPath);
  const format = await formatName(flags['output-format'], current.config);
  const line = new StatusLine(format);
  const next = (blocks: readonly Block[]): string => line.next(blocks, current.style);

  const end = (status: number): never => {
    feed.close();
    process.exit(status);
  };
  const writer = new LineWriter(process.stdout, (error) => {
    if (error) warn(`cannot write the status line: ${error.message}`);
    end(error ? 1 : 0);
  });
  const finish = (): never => {
    writer.write(line.closing);
    return end(0);
  };
  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, finish);

  if (flags['run-once']) {
    await current.complete();
    await service.settled();
    await new Promise((resolve) => feed.subscribe(resolve));
    writer.write(next(await new Promise((resolve) => notice.subscribe(resolve))));
    await writer.flushed();
    finish();
  }

  await service.settled(FIRST_LINE_WAIT_MS);
  onEveryUpdate(service, notice, (blocks) => writer.write(next(blocks)));
  setImmediate(current.standIn);
  setImmediate(() => void listenForMessages(feed).then(saveCompileCache));
  // Reading a terminal would stop a background job.
  if (format !== 'i3bar' || isatty(0)) return;
  const parseClicks = clickParser((event) => {
    const part = line.clicked(event);
    if (part) feed.click(part.block.id, event.click, part.span);
  }, warn);
  process.stdin
    .setEncoding('utf8')
    .on('data', parseClicks)
    .on('error', (error) => warn(`cannot read click events: ${error.message}`));
}
