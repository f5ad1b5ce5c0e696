import type { Page } from '@playwright/test';
import { until, type Bar } from '../../testbed';

let relays = 0;

/**
 * Gives `page` a `window.lintel` that leads to a running Lintel, through the bridge of that Lintel's own hidden page.
 * So the page gets real state on any channel, and its actions have their real effects.
 */
export async function relayBridge(lintel: Bar, page: Page, onFault: (fault: string) => void): Promise<void> {
  const host = await until("Lintel's hidden page", () =>
    lintel.windows().find((window) => window.url().endsWith('bar.html')),
  );
  const failed = (error: unknown) => page.isClosed() || host.isClosed() || onFault(String(error));

  const onPatch = `relayPatch${relays++}`;
  await host.exposeFunction(onPatch, (channel, patch) =>
    page.evaluate((detail) => (globalThis as any).takePatch(...detail), [channel, patch]).catch(failed),
  );
  // `listen` must answer at once, and a prompt is the one call that the CSP allows to wait for us.
  page.on('dialog', (prompt) =>
    host
      .evaluate(
        ([channel, relay]) =>
          (globalThis as any).lintel.listen(channel, (patch) => globalThis[relay](channel, patch)),
        [prompt.message(), onPatch] as const,
      )
      .then((state) => prompt.accept(JSON.stringify(state)))
      .catch(failed),
  );
  await page.exposeFunction('relayAction', (channel, action) => {
    if (action.type === 'failed') return onFault(action.message);
    // These would move the windows of the running Lintel.
    if (channel === 'popup' || ['measured', 'painted', 'released'].includes(action.type)) return;
    host.evaluate((message) => (globalThis as any).lintel.send(...message), [channel, action]).catch(failed);
  });
  await page.addInitScript(`{
    const listeners = {};
    // In a task of its own, so never in the middle of a prompt.
    globalThis.takePatch = (channel, patch) => void setTimeout(() => listeners[channel](patch));
    globalThis.lintel = {
      listen(channel, listener) {
        listeners[channel] = listener;
        return JSON.parse(prompt(channel));
      },
      send: (channel, action) => void relayAction(channel, action),
    };
  }`);
}
