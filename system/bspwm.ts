import { connect, type Socket } from 'node:net';
import { createInterface } from 'node:readline';

const TRAITS: Record<string, Record<string, string>> = {
  L: { T: 'tiled', M: 'monocle' },
  T: { '=': 'fullscreen', F: 'floating', P: 'pseudo_tiled' },
  G: { S: 'sticky', P: 'private', L: 'locked', M: 'marked' },
};

export interface Report {
  desktops: { monitor: string; isVisible: boolean; isUrgent: boolean }[];
  /** Of the focused desktop and its focused window. */
  traits: string[];
}

export function bspwmSocket(): string {
  const { BSPWM_SOCKET, DISPLAY = '' } = process.env;
  const [, host = '', display = 0, screen = 0] = /^(.*):(\d+)(?:\.(\d+))?$/.exec(DISPLAY) ?? [];
  return BSPWM_SOCKET ?? `/tmp/bspwm${host}_${display}_${screen}-socket`;
}

/** bspwm sends a line at once, and then one at each change. A failure only closes the socket. */
export function followReports(heard: (line: string) => void): Socket {
  const socket = connect(bspwmSocket());
  createInterface(socket)
    .on('line', heard)
    .on('error', () => {});
  socket.write('subscribe\0report\0');
  return socket;
}

/**
 * A line such as `WMeDP-1:OI:fII:LT:TT:G`. A desktop's name may have colons too, so it is read by the names that it
 * must have, and is `undefined` if it has others.
 */
export function parseReport(line: string, names: readonly string[]): Report | undefined {
  const report: Report = { desktops: [], traits: [] };
  const parts = line.replace(/^W/, '').split(':');
  let [monitor, isFocused] = ['', false];
  for (let at = 0; at < parts.length; at++) {
    const [kind, text] = [parts[at]?.charAt(0) ?? '', parts[at]?.slice(1) ?? ''];
    if (/m/i.test(kind)) [monitor, isFocused] = [text, kind === 'M'];
    else if (/[ofu]/i.test(kind)) {
      const name = names[report.desktops.length];
      const colons = (name ?? '').split(':').length - 1;
      if ([text, ...parts.slice(at + 1, at + 1 + colons)].join(':') !== name) return undefined;
      at += colons;
      report.desktops.push({ monitor, isVisible: /[OFU]/.test(kind), isUrgent: /u/i.test(kind) });
    } else if (isFocused) report.traits.push(...text.split('').flatMap((each) => TRAITS[kind]?.[each] ?? []));
  }
  return report.desktops.length === names.length ? report : undefined;
}
