import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, type BrowserContext, type Locator, type Page } from '@playwright/test';
import { packageRoot } from '../../../system/package-root';
import { findOnPath } from '../../../cli/runtime/find';
import { electronFlags } from '../../../electron/launch';
import { isRoot, until, type Bar, type Desktop } from '../../testbed';
import { relayBridge } from './relay';

/** Lintel's built pages in a current Chromium, which is nearer to the Electron that users get than the tests' may be. */
export class Chromium {
  /** Errors and warnings of every window, CSP violations among them. */
  readonly faults: string[] = [];

  private constructor(
    private readonly context: BrowserContext,
    private readonly lintel: Bar,
  ) {
    context.on('weberror', (error) => this.faults.push(String(error.error())));
    context.on('requestfailed', (request) => this.faults.push(`cannot load ${request.url()}`));
    context.on('console', (message) => {
      if (['error', 'warning'].includes(message.type())) this.faults.push(message.text());
    });
  }

  /** Its windows go on `screen`, and its pages are fed by `lintel`. */
  static async launch(screen: Desktop, lintel: Bar): Promise<Chromium> {
    const executablePath = process.env.LINTEL_TEST_CHROMIUM || findOnPath('chromium')[0];
    if (!executablePath) throw new Error('install chromium, or set LINTEL_TEST_CHROMIUM to a Chrome binary');
    const browser = await chromium.launch({
      executablePath,
      headless: false,
      chromiumSandbox: !isRoot,
      env: screen.env,
      args: [
        ...electronFlags(true),
        // Electron lets a page in a file load the modules beside it.
        '--allow-file-access-from-files',
        '--host-resolver-rules=MAP * ~NOTFOUND',
      ],
    });
    return new Chromium(await browser.newContext({ viewport: { width: 1366, height: 768 } }), lintel);
  }

  async load(name: 'bar' | 'dashboard', size?: { width: number; height: number }): Promise<Page> {
    const page = await this.context.newPage();
    if (size) await page.setViewportSize(size);
    await relayBridge(this.lintel, page, (fault) => this.faults.push(fault));
    await page.goto(pathToFileURL(join(packageRoot(), `dist/renderer/${name}.html`)).href);
    return page;
  }

  /** Waits for an element in any of its windows. */
  find(selector: string): Promise<Locator> {
    return until(`${selector} in Chromium`, async () => {
      for (const page of this.context.pages())
        if (await page.locator(selector).count()) return page.locator(selector);
      return undefined;
    });
  }

  async close(): Promise<void> {
    await this.context.browser()?.close();
  }
}
