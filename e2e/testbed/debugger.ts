import type { ChildProcess } from 'node:child_process';
import type { Readable, Writable } from 'node:stream';
import { chromium, type BrowserContext, type ConnectOverCDPTransport } from '@playwright/test';

/** Playwright's requests count up from zero. */
const OWN_ID = -1;

interface Message {
  id?: number;
  sessionId?: string;
  method?: string;
  params?: any;
}

function adapted(request: Message): Message {
  const changed = (params: object): Message => ({ ...request, params: { ...request.params, ...params } });
  if (request.method === 'Target.setAutoAttach' && !request.sessionId)
    return changed({ autoAttach: false, waitForDebuggerOnStart: false });
  // The page runs on while Playwright sets it up. A frame that it makes meanwhile needs Playwright's script world too.
  if (request.method === 'Page.addScriptToEvaluateOnNewDocument') return changed({ runImmediately: true });
  return request;
}

/**
 * Attaches Playwright to an Electron that was started with `--remote-debugging-pipe`, and to each window once it exists.
 * Playwright's own way, auto-attaching, makes Chromium pause the renderer while a window opens. A click or a key that
 * came just as a tooltip opened would be dropped.
 */
export async function attachDebugger(electron: ChildProcess): Promise<BrowserContext> {
  const [requests, answers] = electron.stdio.slice(3) as [Writable, Readable];
  const write = (message: Message): void => void requests.write(`${JSON.stringify(message)}\0`);
  const transport: ConnectOverCDPTransport = {
    send: (message) => write(adapted(message)),
    close: () => void requests.end(),
  };
  const take = (message: Message): void => {
    if (message.id !== OWN_ID) transport.onmessage?.(message);
    if (message.method !== 'Target.targetCreated' || message.params.targetInfo.type !== 'page') return;
    const { targetId } = message.params.targetInfo;
    write({ id: OWN_ID, method: 'Target.attachToTarget', params: { targetId, flatten: true } });
  };

  let rest = '';
  answers.setEncoding('utf8').on('data', (chunk: string) => {
    const messages = (rest + chunk).split('\0');
    rest = messages.pop()!;
    // Playwright expects each message in a task of its own.
    for (const message of messages) setImmediate(take, JSON.parse(message));
  });
  answers.on('close', () => setImmediate(() => transport.onclose?.()));
  // A test may kill Electron at any time.
  for (const pipe of [requests, answers]) pipe.on('error', () => {});

  // By default Playwright would force the light theme.
  const browser = await chromium.connectOverCDP(transport, { noDefaults: true });
  write({ id: OWN_ID, method: 'Target.setDiscoverTargets', params: { discover: true } });
  return browser.contexts()[0]!;
}
