import type { Rect } from '../../i3/protocol';
import type { Album } from './album';
import type { Canvas } from './canvas';
import type { Survey } from './contract';
import { fieldOf, type Blocks, type Field } from './figures';
import { guardedArea, Shown, type Stroke } from './shown';

/** An X request holds no more. */
const MAX_PIXELS = 65_000;

/** A bar that stands still, with what its survey found. */
export class Scene {
  private constructor(
    readonly canvas: Canvas,
    private readonly shown: ReadonlyMap<Field, Shown>,
    /** Unset if the whole bar is off the screen. */
    private readonly unseen: readonly string[] | undefined,
  ) {}

  /**
   * Reads a bar's pixels. Gives a function that makes the scene and teaches the album, which must be called only if
   * nothing has happened to the bar meanwhile.
   */
  static async read(
    canvas: Canvas,
    survey: Survey,
    askedAtMs: number,
  ): Promise<(album: Album, blocks: Blocks) => Scene> {
    const sight = await canvas.bar.window.sight();
    if (sight === 'unmapped' || sight === 'put away') return () => new Scene(canvas, new Map(), undefined);
    // X keeps no pixels of what is covered.
    const isReadable = sight === 'in view' && canvas.hasFrame(askedAtMs - (survey.frameAgeMs ?? -Infinity));
    const regions = survey.regions.filter(({ area }) => isReadable && area.width * area.height <= MAX_PIXELS);
    const pictured = await Promise.all(
      regions.map(async (region) => ({ region, picture: await canvas.read(guardedArea(region)) })),
    );
    return (album, blocks) => {
      const shown = pictured.map(({ region, picture }) => new Shown(album, region, blocks, picture));
      return new Scene(canvas, new Map(shown.map((each) => [fieldOf(each.region), each])), survey.unseen);
    };
  }

  get hasTaught(): boolean {
    return [...this.shown.values()].some(({ hasTaught }) => hasTaught);
  }

  /** What to draw so that the `fields` are as in `blocks`, or `undefined` if only Chromium can draw it. */
  change(fields: readonly Field[], blocks: Blocks): Stroke[] | undefined {
    const strokes: Stroke[] = [];
    for (const field of fields) {
      if (!this.unseen || this.unseen.includes(field)) continue;
      const more = this.shown.get(field)?.change(blocks);
      if (!more) return undefined;
      strokes.push(...more);
    }
    return strokes;
  }

  /** Whether a drawing lies beside all its regions, as that of a tray icon does. */
  isSparedBy({ x, width }: Rect): boolean {
    return (
      // What is unseen may just have come back.
      this.unseen?.length === 0 &&
      [...this.shown.values()].every(({ region: { area } }) => x > area.x + area.width || x + width < area.x)
    );
  }
}
