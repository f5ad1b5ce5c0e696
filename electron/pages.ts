import { join } from 'node:path';
import { unescape as decodePercents } from 'node:querystring';
import { pathToFileURL } from 'node:url';
import { app, session, type BrowserWindow, type WebPreferences } from 'electron';
import { packageRoot } from '../system/package-root';

const ELECTRON_FOLDER = join(packageRoot(), 'dist/electron');
let pagesUrl = pathToFileURL(join(ELECTRON_FOLDER, '../renderer/')).href;

/** For every window that loads a page. */
export const safeWebPreferences: WebPreferences = {
  preload: join(ELECTRON_FOLDER, 'preload.cjs'),
  contextIsolation: true,
  sandbox: true,
  nodeIntegration: false,
  // The spell checker would download dictionaries.
  spellcheck: false,
  webgl: false,
};

export function loadPage(window: BrowserWindow, page: 'bar' | 'dashboard', hash = ''): Promise<void> {
  return window.loadURL(`${pagesUrl}${page}.html${hash}`);
}

const fontUrls = new Set<string>();

/** Lets the pages load one installed font, and gives its address. */
export function allowFontFile(path: string): string {
  const { href } = pathToFileURL(path);
  fontUrls.add(href);
  return href;
}

let sheetUrls = new Set<string>();

/** Lets the pages load the images and fonts that the user's sheet names now, and no longer those that it named before. */
export function allowSheetFiles(urls: readonly string[]): void {
  sheetUrls = new Set(urls.map(fileKeyOf));
}

/** Node and Chromium escape different characters of a path. */
function fileKeyOf(url: string): string {
  return decodePercents(url.replace(/#.*/, ''));
}

/** Pages load Lintel's own files, those allowed above and nothing else: no network, no navigation, no permission, no new window. */
export function lockDownPages(devServerUrl: string | undefined): void {
  const devHost = devServerUrl && new URL(devServerUrl).host;
  if (devServerUrl) pagesUrl = new URL('/renderer/', devServerUrl).href;
  const isOurs = (url: string): boolean => url.startsWith(pagesUrl) || new URL(url).host === devHost;

  const { defaultSession } = session;
  defaultSession.webRequest.onBeforeRequest(({ url }, done) =>
    done({ cancel: !isOurs(url) && !fontUrls.has(url) && !sheetUrls.has(fileKeyOf(url)) }),
  );
  defaultSession.setPermissionRequestHandler((_page, _permission, done) => done(false));
  defaultSession.setPermissionCheckHandler(() => false);
  defaultSession.setSpellCheckerLanguages([]);
  app.on('web-contents-created', (_event, page) => {
    page.on('will-navigate', (event) => {
      // Vite reloads the page when an edit cannot be applied in place.
      if (!devHost || !isOurs(event.url)) event.preventDefault();
    });
    page.on('will-attach-webview', (event) => event.preventDefault());
    page.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}
