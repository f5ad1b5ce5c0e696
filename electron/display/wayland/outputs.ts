import { dequal } from 'dequal';
import type { Global, WaylandConnection, WaylandObject } from '../../../system/wayland/connection';
import { BASE_DPI, type Monitor, type Screen } from '../display';

const CURRENT_MODE = 1;
/** Compositors count scales in these parts. */
const SCALE_STEPS = 120;
const FIRST_WITH_RELEASE = 3;

export interface OutputFacts {
  name: string;
  description: string;
  /** In the compositor's units. */
  x: number;
  y: number;
  width: number;
  height: number;
  /** The longer side of its mode, which no rotation changes. */
  longestPixels: number;
}

/** The mode and the size in units give the exact scale, also where `wl_output` rounds it up. */
export function monitorOf(facts: OutputFacts, serial: number, primary: boolean): Monitor {
  const { name, description, x, y, width, height, longestPixels } = facts;
  const scale = Math.round((SCALE_STEPS * longestPixels) / Math.max(width, height)) / SCALE_STEPS || 1;
  return {
    name,
    identifier: description.replace(/ \([^(]*\)$/, ''),
    active: true,
    primary,
    serial,
    scale,
    rect: { x, y, width: Math.round(width * scale), height: Math.round(height * scale) },
  };
}

/** The compositor's outputs. Wayland has no primary one, so the oldest stands in. */
export class Outputs {
  private readonly manager: WaylandObject;
  private readonly known = new Map<
    number,
    { output: WaylandObject; layout: WaylandObject; facts: OutputFacts }
  >();
  private told: Screen | undefined;

  constructor(
    private readonly connection: WaylandConnection,
    private readonly changed: (screen: Screen) => void,
  ) {
    this.manager = connection.require('zxdg_output_manager_v1', 3);
    connection.onGlobal = (global) => this.add(global);
    connection.onGlobalGone = (id) => this.remove(id);
    for (const global of connection.globals.values()) this.add(global);
  }

  /** From then on, changes are told. */
  async first(): Promise<Screen> {
    await this.connection.sync();
    return (this.told = this.screen());
  }

  /** Nothing if the monitor has been unplugged. */
  objectOf({ serial = 0 }: Monitor): WaylandObject | undefined {
    return this.known.get(serial)?.output;
  }

  get monitors(): Monitor[] {
    return [...this.known]
      .filter(([, { facts }]) => facts.width > 0 && facts.name !== '')
      .map(([id, { facts }], index) => monitorOf(facts, id, index === 0));
  }

  private screen(): Screen {
    const { monitors } = this;
    return { monitors, height: 0, dpi: BASE_DPI, scale: 1, composited: true, yieldsToWindowManager: false };
  }

  private add(global: Global): void {
    if (global.type !== 'wl_output' || global.version < FIRST_WITH_RELEASE) return;
    const facts = { name: '', description: '', x: 0, y: 0, width: 0, height: 0, longestPixels: 0 };
    const output = this.connection
      .bind(global, FIRST_WITH_RELEASE)
      .on('mode', (flags: number, width: number, height: number) => {
        if (flags & CURRENT_MODE) facts.longestPixels = Math.max(width, height);
      })
      .on('done', () => this.tellSoon());
    const layout = this.manager
      .create('get_xdg_output', 'zxdg_output_v1', output)
      .on('name', (name: string) => (facts.name = name))
      .on('description', (description: string) => (facts.description = description))
      .on('logical_position', (x: number, y: number) => Object.assign(facts, { x, y }))
      .on('logical_size', (width: number, height: number) => Object.assign(facts, { width, height }))
      .on('done', () => this.tellSoon());
    this.known.set(global.id, { output, layout, facts });
  }

  private remove(id: number): void {
    const gone = this.known.get(id);
    this.known.delete(id);
    gone?.layout.destroy();
    gone?.output.destroy();
    this.tellSoon();
  }

  /** The mode and the size come apart, and only both together give the scale. */
  private tellSoon(): void {
    const tell = (): void => {
      const screen = this.screen();
      if (this.told && !dequal(screen, this.told)) this.changed((this.told = screen));
    };
    // It fails only when the compositor has ended.
    this.connection.sync().then(tell, () => {});
  }
}
