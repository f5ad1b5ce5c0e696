import type { Desktop, Dock } from '../../../e2e/testbed';

/**
 * With no debugger attached, the screen is the only view of the dock. A user's style sheet gives each of these
 * a colour of its own, so that the pixels tell whether it is shown, and where. Later ones win.
 */
const SELECTORS = {
  home: '.workspace[data-workspace="1"]',
  away: '.workspace[data-workspace="away"]',
  cpu: '.block[data-name="cpu_usage"]',
  memory: '.block[data-name="memory"]',
  disk: '.block[data-name="disk"]',
  network: '.block[data-name="network"]',
  clock: '.block[data-name="time"]',
  own: '.block[data-name="own"]',
  media: '.block[data-name="media"]',
  bluetooth: '.block[data-name="bluetooth"]',
  notifications: '.block[data-name="notifications"]',
  quick: '.block[data-name="quick_settings"]',
  volume: '.block[data-name="volume"]',
  muted: '.block[data-name="volume"][data-state="degraded"]',
  linkUp: '.block[data-name="ethernet"][data-state="good"]',
  linkDown: '.block[data-name="ethernet"][data-state="bad"]',
  configError: '.block[data-name="lintel"]',
  added: '.block[data-name="load"]',
  dashboard: '.dashboard-button',
};

export type Beacon = keyof typeof SELECTORS;

const BEACONS = Object.keys(SELECTORS) as Beacon[];
/** A letter's soft edge on another beacon may have this one's colour, but not for so many pixels in a row. */
const RUN = 12;

const colorOf = (beacon: Beacon): number => 0xc0e0a0 + BEACONS.indexOf(beacon);

export const POPUP_COLORS = { popup: '#a1b2c3', tooltip: '#a1b2c4' };

export const STYLE_SHEET = [
  ...BEACONS.map(
    (beacon) => `${SELECTORS[beacon]} { background: #${colorOf(beacon).toString(16)} !important; }`,
  ),
  ...Object.entries(POPUP_COLORS).map(([name, color]) => `.${name} { border-color: ${color}; }`),
].join('\n');

export interface Point {
  x: number;
  y: number;
}

/** The middle of a beacon on the screen, if the bar shows it. */
export async function locate(
  desktop: Pick<Desktop, 'readPixels'>,
  bar: Dock,
  beacon: Beacon,
): Promise<Point | undefined> {
  const { pixels: picture } = await desktop.readPixels(bar);
  const color = colorOf(beacon);
  const isColored = (pixel: number): boolean => pixel === color;
  let at = picture.indexOf(color);
  while (at >= 0 && !picture.subarray(at, at + RUN).every(isColored)) at = picture.indexOf(color, at + 1);
  const first = at % bar.width;
  const last = picture.subarray(at - first, at - first + bar.width).lastIndexOf(color);
  return first < 0 ? undefined : { x: bar.x + (first + last) / 2, y: bar.y + bar.height / 2 };
}
