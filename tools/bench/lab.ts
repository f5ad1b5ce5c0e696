import { measureAtWork, type SceneWork } from './experiments/at-work';
import { measureAfterDashboard } from './experiments/dashboard';
import { measureDesktopBlock, type DesktopBlock } from './experiments/desktop-blocks';
import { measureEvent, type EventName, type Face } from './experiments/events';
import { measureHidden, type Hidden } from './experiments/hidden';
import { measurePopover } from './experiments/popover';
import { measureRestart } from './experiments/restart';
import { measureServices } from './experiments/services';
import type { Setup } from './experiments/settings';
import { measureSoundBlock, type SoundBlock } from './experiments/sound-blocks';
import { measureStarts, type Start } from './experiments/start';
import { measureSteady, type Steady } from './experiments/steady';
import { measureWorkspaceSwitch } from './experiments/workspace';
import type { TreeMemory } from './measure/memory';
import type { Samples } from './measure/samples';
import { CONTENDERS, type Contender, type ContenderName } from './stage/contenders';
import { whileLoaded } from './stage/loads';
import { Stage, type AnyStage } from './stage/stage';

/** Runs each experiment when a target first asks for it, and keeps the results for the report. */
export class Lab {
  readonly steadies = new Map<ContenderName, Steady>();
  readonly scenes = new Map<ContenderName, SceneWork>();
  readonly starts = new Map<ContenderName, Start>();
  readonly delays = new Map<string, Samples>();
  hiddenBar: Hidden | undefined;
  memoryAfterDashboard: TreeMemory | undefined;
  private sway: AnyStage | undefined;

  constructor(private readonly setup: Setup) {}

  async steady(name: ContenderName): Promise<Steady> {
    const contender: Contender = CONTENDERS[name];
    const setup = await this.setupFor(contender);
    const steady =
      this.steadies.get(name) ??
      (await whileLoaded(setup.stage, contender.load, () => measureSteady(setup, contender)));
    this.steadies.set(name, steady);
    return steady;
  }

  /** Runs them side by side, on the display of the first. */
  async atWork<const Name extends ContenderName>(
    ...names: [Name, ...Name[]]
  ): Promise<Record<Name, SceneWork>> {
    const scenes = await measureAtWork(await this.setupFor(CONTENDERS[names[0]]), names);
    for (const [name, work] of scenes) this.scenes.set(name, work);
    return Object.fromEntries(scenes) as Record<Name, SceneWork>;
  }

  /** The median start of each, in milliseconds. */
  async startMs(...names: ContenderName[]): Promise<number[]> {
    const starts = await measureStarts(
      this.setup,
      names.map((name) => [name, CONTENDERS[name]]),
    );
    for (const [name, start] of starts) this.starts.set(name, start);
    return [...starts.values()].map(({ shownMs }) => shownMs.median);
  }

  async hidden(): Promise<Hidden> {
    return (this.hiddenBar = await measureHidden(this.setup));
  }

  async afterDashboard(): Promise<TreeMemory> {
    return (this.memoryAfterDashboard = await measureAfterDashboard(this.setup));
  }

  async workspaceMs(name: ContenderName): Promise<number> {
    const setup = await this.setupFor(CONTENDERS[name]);
    return this.median(`workspace switch, ${name}`, measureWorkspaceSwitch(setup, CONTENDERS[name]));
  }

  eventMs(name: EventName, face: Face): Promise<number> {
    return this.median(`${name} to ${face}`, measureEvent(this.setup, name, face));
  }

  desktopBlockMs(type: DesktopBlock): Promise<number> {
    return this.median(`${type} to pixels`, measureDesktopBlock(this.setup, type));
  }

  async servicesMs(): Promise<[label: string, median: number][]> {
    return [...(await measureServices(this.setup))].map(([type, samples]) => {
      // "power" alone is the battery's event.
      const what = `${type} service to pixels`;
      this.delays.set(what, samples);
      return [what, samples.median];
    });
  }

  restartMs(): Promise<number> {
    return this.median('`i3-msg restart` to painted bars', measureRestart(this.setup));
  }

  popoverMs(): Promise<number> {
    return this.median('click to popover', measurePopover(this.setup));
  }

  soundBlockMs(type: SoundBlock): Promise<number> {
    return this.median(`${type} to pixels`, measureSoundBlock(this.setup, type));
  }

  async close(): Promise<void> {
    await Promise.all([this.setup.stage.close(), this.sway?.close()]);
  }

  private async setupFor({ isOnSway }: Contender): Promise<Setup<AnyStage>> {
    return isOnSway ? { ...this.setup, stage: (this.sway ??= await Stage.openSway()) } : this.setup;
  }

  private async median(label: string, measuring: Promise<Samples>): Promise<number> {
    const samples = await measuring;
    this.delays.set(label, samples);
    return samples.median;
  }
}
