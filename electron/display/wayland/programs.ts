import { warn } from '../../../system/warn';
import type { PlacedWindow } from '../../window-manager/window-manager';
import type { ProgramIcons } from '../../programs/program-icons';
import { programOf, type Program, type ProgramsListener, type ProgramSource } from '../../programs/source';

/** Finds each window's icon by the names that the window manager gives it. Wayland shows no client another's icon. */
export class NamedPrograms implements ProgramSource {
  private known = new Map<number, { asked: string; program?: Program }>();

  constructor(
    private readonly icons: ProgramIcons,
    private readonly listener: ProgramsListener,
  ) {}

  of(window: number): Program | undefined {
    return this.known.get(window)?.program;
  }

  follow(windows: readonly PlacedWindow[], sizePx: number): void {
    const before = this.known;
    this.known = new Map();
    for (const { window, names } of windows) {
      const asked = JSON.stringify([names, sizePx]);
      const earlier = before.get(window);
      const entry = earlier?.asked === asked ? earlier : { asked, program: earlier?.program };
      this.known.set(window, entry);
      if (entry === earlier) continue;
      this.icons.ofWindow(names, sizePx).then((image) => {
        entry.program = programOf(names.className, image, true);
        this.listener.changed();
      }, warn);
    }
  }

  close(): void {
    this.known.clear();
  }
}
