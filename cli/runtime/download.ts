import { setDefaultAutoSelectFamilyAttemptTimeout } from 'node:net';
import { downloadArtifact, ElectronDownloadCacheMode, HTTPError, type Progress } from '@electron/get';
import { EnvHttpProxyAgent } from 'undici';
import { warn } from '../invocation';

const RELEASES_URL = 'https://github.com/electron/electron/releases/download/';
const BAR_CELLS = 30;

interface ProxySetting {
  variable: string;
  url: URL;
}

/** Downloads and verifies a release's file, through the proxy that the environment names. It prints no credentials. */
export async function download(
  version: string,
  name: string,
  sha256: string,
  scratch: string,
): Promise<string> {
  const base = (process.env.ELECTRON_MIRROR || RELEASES_URL).replace(/\/*$/, '/');
  const url = webAddress('ELECTRON_MIRROR', `${base}v${version}/${name}`);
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
  // Node's own 250 ms for each address of a host give up on a distant server.
  setDefaultAutoSelectFamilyAttemptTimeout(2500);
  const { stderr } = process;
  let shown = '';
  const getProgressCallback = (progress: Progress): void => {
    const line = progressLine(progress);
    if (stderr.isTTY && line !== shown) stderr.write(`\r${line}`);
    shown = line;
  };
  warn(`downloading ${address}`);
  try {
    return await downloadArtifact({
      version,
      isGeneric: true,
      artifactName: name,
      checksums: { [name]: sha256 },
      cacheMode: ElectronDownloadCacheMode.Bypass,
      tempDirectory: scratch,
      // `fetch` refuses an address with a login.
      mirrorOptions: { resolveAssetURL: async () => address },
      downloadOptions: { dispatcher, headers: loginHeaders(url), quiet: true, getProgressCallback },
    });
  } catch (error) {
    const message = /expected checksum/.test((error as Error).message)
      ? `the SHA-256 of the download is not the pinned ${sha256}. Nothing was installed.`
      : explainFailure(error as Error, url.protocol === 'http:' ? plainProxy : secureProxy);
    throw new Error(message, { cause: error });
  } finally {
    // A log gets only the last state.
    if (shown) stderr.write(stderr.isTTY ? '\n' : `${shown}\n`);
    await dispatcher.destroy();
  }
}

/** `[=====     ]  50%  52 MB` */
function progressLine({ percent: share, transferred }: Progress): string {
  const bar = '='.repeat(Math.floor(share * BAR_CELLS)).padEnd(BAR_CELLS);
  return `[${bar}] ${String(Math.floor(share * 100)).padStart(3)}%  ${Math.round(transferred / 1e6)} MB`;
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
  const { message, code }: NodeJS.ErrnoException =
    error instanceof HTTPError ? new Error(`HTTP status ${error.response.status}`) : rootCause(error);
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

/** Parses the URL in an environment variable. Its errors leave the value out, because it may hold a password. */
function webAddress(variable: string, value: string): URL {
  const url = URL.canParse(value) ? new URL(value) : undefined;
  if (url && /^https?:$/.test(url.protocol) && hasSoundLogin(url)) return url;
  throw new Error(
    `${variable} is not a URL of the form http[s]://[USER:PASSWORD@]HOST[:PORT]. ` +
      'In a password, write / as %2F, # as %23, ? as %3F and % as %25.',
  );
}

function hasSoundLogin({ username, password, pathname, search, hash }: URL): boolean {
  // A bare "/", "?" or "#" in a password ends the host early, and the login is then taken for the host.
  if (/[^/]@/.test(pathname + search + hash)) return false;
  try {
    decodeURIComponent(`${username}:${password}`);
    return true;
  } catch {
    return false;
  }
}
