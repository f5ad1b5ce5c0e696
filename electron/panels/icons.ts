import type { ProgramIcons } from '../programs/program-icons';
import type { PanelState } from './contract';

/** More than any list shows. */
const MAX_PROGRAMS = 1000;

let finder: Promise<ProgramIcons> | undefined;

/** The icons of the programs that an open popover or dashboard names. Each is sent once. */
export class PanelIcons {
  private readonly sizes = new Map<string, number>();

  constructor(private readonly publish: (patch: PanelState) => void) {}

  async send(program: string, sizePx: number): Promise<void> {
    // A name such as `kworker/0:1` is no path.
    if (program.includes('/') || this.sizes.get(program) === sizePx || this.sizes.size >= MAX_PROGRAMS)
      return;
    this.sizes.set(program, sizePx);
    finder ??= import('../programs/program-icons').then((loaded) => new loaded.ProgramIcons(process.env));
    const icon = await (await finder).ofExecutable(program, sizePx);
    if (icon && this.sizes.get(program) === sizePx) this.publish({ [`icon:${program}`]: icon });
  }

  clear(): void {
    this.publish(Object.fromEntries([...this.sizes.keys()].map((program) => [`icon:${program}`, undefined])));
    this.sizes.clear();
  }
}
