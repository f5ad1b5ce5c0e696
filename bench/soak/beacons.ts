import type { Desktop, Dock } from '../../e2e/desktop';

/**
 * With no debugger attached, the screen is the only view of the dock. A user's style sheet gives each of these
 * a colour of its own, so that one row of pixels tells whether it is shown, and where. Later ones win.
 */
const SELECTORS = {
  home: '.workspace[data-workspace="1"]',
  away: '.workspace[data-workspace="away"]',
  cpu: '.block[data-name="cpu_usage"]',
  memory: '.block[data-name="memory"]',
  disk: '.block[data-name="disk"]',
  network: '.block[data-name="network"]',
  clock: '.block[data-name="time"]',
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
/** Inside every element's background, and above its text. */
const ROW = 5;

const colorOf = (beacon: Beacon): string => `#C0A0${(0x10 + BEACONS.indexOf(beacon)).toString(16)}`;

export const STYLE_SHEET = BEACONS.map(
  (beacon) => `${SELECTORS[beacon]} { background: ${colorOf(beacon)} !important; }`,
).join('\n');

export interface Point {
  x: number;
  y: number;
}

/** The middle of a beacon on the screen, if the bar shows it. */
export async function locate(desktop: Desktop, bar: Dock, beacon: Beacon): Promise<Point | undefined> {
  const crop = `${bar.width}x1+${bar.x}+${bar.y + ROW}`;
  const row = await desktop.run(
    'import',
    '-silent',
    '-window',
    'root',
    '-depth',
    '8',
    '-crop',
    crop,
    'txt:-',
  );
  const [, ...pixels] = row.toUpperCase().split('\n');
  const shown = pixels.map((pixel) => pixel.includes(colorOf(beacon).toUpperCase()));
  if (!shown.includes(true)) return undefined;
  return { x: bar.x + (shown.indexOf(true) + shown.lastIndexOf(true)) / 2, y: bar.y + bar.height / 2 };
}
