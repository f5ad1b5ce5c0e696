import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { EnvHttpProxyAgent, fetch } from 'undici';
import { warn } from '../invocation';
import { withProgress } from './progress';
import { webAddress } from './web-address';

interface ProxySetting {
  variable: string;
  url: URL;
}

/** Saves `url` as `file`, through the proxy that the environment names. It prints no credentials. */
export async function download(url: URL, file: string): Promise<void> {
  const address = url.origin + url.pathname;
  const secureProxy = readProxy('https_proxy') ?? readProxy('http_proxy');
  const plainProxy = url.protocol === 'http:' ? readProxy('http_proxy') : undefined;
  const dispatcher = new EnvHttpProxyAgent({
    httpsProxy: secureProxy?.url.href ?? '',
    httpProxy: plainProxy?.url.href ?? '',
    noProxy: process.env.no_proxy || process.env.NO_PROXY || '',
    // Most proxies open a tunnel to port 443 only, so plain HTTP is asked for as such.
    proxyTunnel: false,
  });
  warn(`downloading ${address}`);
  try {
    const { ok, status, body, headers } = await fetch(address, { dispatcher, headers: loginHeaders(url) });
    if (!ok || !body) throw new Error(`HTTP status ${status}`);
    await pipeline(withProgress(body, Number(headers.get('content-length'))), createWriteStream(file));
  } catch (error) {
    const proxy = url.protocol === 'http:' ? plainProxy : secureProxy;
    throw new Error(explainFailure(error as Error, proxy), { cause: error });
  } finally {
    await dispatcher.destroy();
  }
}

/** As in curl, the lower-case variable wins, and `host:port` means an HTTP proxy. */
function readProxy(name: string): ProxySetting | undefined {
  const variable = process.env[name] ? name : name.toUpperCase();
  const value = process.env[variable];
  if (!value) return undefined;
  return { variable, url: webAddress(variable, value.includes('://') ? value : `http://${value}`) };
}

function loginHeaders({ username, password }: URL): Record<string, string> {
  if (!username && !password) return {};
  const login = decodeURIComponent(`${username}:${password}`);
  return { authorization: `Basic ${Buffer.from(login).toString('base64')}` };
}

function explainFailure(error: Error, proxy: ProxySetting | undefined): string {
  const { message, code }: NodeJS.ErrnoException = rootCause(error);
  const refusal = /^Proxy \D*\((\d+)\)/.exec(message)?.[1];
  const reason = refusal ? `the proxy answered with HTTP status ${refusal}` : message.trim() || code;
  return [
    `could not download Electron: ${reason}`,
    proxy && `${proxy.variable} names the proxy ${proxy.url.origin}. NO_PROXY lists the hosts that skip it.`,
    /certificate/.test(message) && "To trust your network's own certificates, set NODE_EXTRA_CA_CERTS.",
    'If this machine reaches only npm, run: lintel runtime install --from-registry',
  ]
    .filter(Boolean)
    .join('\n');
}

function rootCause(error: Error): Error {
  return error.cause instanceof Error ? rootCause(error.cause) : error;
}
