export interface Counters {
  rxBytes: number;
  txBytes: number;
}

// A name holds no colon. A wide first counter follows the colon without a space on old kernels.
const DEV_LINE = /^ *([^ :\n]+): *(\d{1,20})(?: +\d+){7} +(\d{1,20})\b/gm;
const RTF_GATEWAY = 0x2;
const RTF_REJECT = 0x200;

/** Each interface's byte counters in `/proc/net/dev`. */
export function parseCounters(text: string): Map<string, Counters> {
  const counters = new Map<string, Counters>();
  for (const [, name = '', rx, tx] of text.matchAll(DEV_LINE)) {
    counters.set(name, { rxBytes: Number(rx), txBytes: Number(tx) });
  }
  return counters;
}

/** The interface of the default route with the lowest metric in `/proc/net/route`. */
export function parseDefaultRoute(text: string): string | null {
  let best: { name: string; metric: number } | undefined;
  for (const line of text.split('\n')) {
    const [name = '', destination, , flags = '', , , metric, mask] = line.trim().split(/\s+/);
    if (destination !== '00000000' || mask !== '00000000' || parseInt(flags, 16) & RTF_REJECT) continue;
    if (!best || Number(metric) < best.metric) best = { name, metric: Number(metric) };
  }
  return best?.name ?? null;
}

/** The interfaces in `/proc/net/route` that lead out: by a default route, or by a router to one host such as a VPN's server. */
export function parseUplinks(text: string): string[] {
  return text.split('\n').flatMap((line) => {
    const [name = '', , , flags = '', , , , mask] = line.trim().split(/\s+/);
    return mask === '00000000' || (mask === 'FFFFFFFF' && parseInt(flags, 16) & RTF_GATEWAY) ? [name] : [];
  });
}
