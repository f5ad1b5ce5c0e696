import { measureAtWork, type SceneWork } from './experiments/at-work';
import type { Setup } from './experiments/settings';
import { measureStarts } from './experiments/start';
import { measureSteady, type Steady } from './experiments/steady';
import { measureWorkspaceSwitch } from './experiments/workspace';
import { CONTENDERS, type Contender, type ContenderName } from './stage/contenders';
import { whileLoaded } from './stage/loads';

/** Runs each experiment when a target first asks for it, and keeps the results for the report. */
export class Lab {
  readonly steadies = new Map<ContenderName, Steady>();
  readonly starts = new Map<ContenderName, number>();
  readonly switches = new Map<ContenderName, number>();
  scenes = new Map<ContenderName, SceneWork>();

  constructor(private readonly setup: Setup) {}

  get isSway(): boolean {
    return this.setup.stage.isSway;
  }

  async steady(name: ContenderName): Promise<Steady> {
    const { setup } = this;
    const contender: Contender = CONTENDERS[name];
    const steady =
      this.steadies.get(name) ??
      (await whileLoaded(setup.stage, contender.load, () => measureSteady(setup, contender)));
    this.steadies.set(name, steady);
    return steady;
  }

  /** Runs them side by side. */
  async atWork(...names: ContenderName[]): Promise<Map<ContenderName, SceneWork>> {
    return (this.scenes = await measureAtWork(this.setup, names));
  }

  /** The median start of each, in milliseconds. */
  async startMs(...names: ContenderName[]): Promise<number[]> {
    const starts = await measureStarts(
      this.setup,
      names.map((name) => [name, CONTENDERS[name]]),
    );
    for (const [name, start] of starts) this.starts.set(name, start);
    return [...starts.values()];
  }

  async workspaceMs(name: ContenderName): Promise<number> {
    const delayMs = await measureWorkspaceSwitch(this.setup, CONTENDERS[name]);
    this.switches.set(name, delayMs);
    return delayMs;
  }
}
