import type { Rect } from '../../i3/protocol';
import type { XConnection } from '../../system/x11/connection';
import { Channel } from '../channel';
import { Album } from './album';
import { Canvas, type BarSurface } from './canvas';
import { hasScreenReader } from './conditions';
import { surveySchema, type DigitsContract, type Survey } from './contract';
import { blockOf, changedFigures, type Blocks, type Field } from './figures';
import { Scene } from './scene';

/** A bar on which nothing has happened for this long shows what its page has. */
export const QUIET_MS = 200;
/** An update waits no longer for a survey. */
export const SURVEY_MS = 100;
/** The page catches up this often, which also checks the copies against a real frame. */
export const MAX_BEHIND_MS = 60_000;
/** Where surveys gain nothing, ever more updates go without one, up to so many in a row. */
export const MAX_SKIPPED = 32;

interface OpenSurvey {
  serial: number;
  askedAtMs: number;
  timer: NodeJS.Timeout;
  answers: Map<string, Survey>;
}

/**
 * Stands between the blocks and the page. Where an update changes only digits, and Chromium has drawn those in the same
 * place before, it puts these pixels on the bars and the page is told nothing. See docs/performance.md.
 */
export class DigitCopier {
  private bars: readonly BarSurface[] = [];
  private canvases: Canvas[] = [];
  private album = new Album();
  private readonly channel = new Channel<DigitsContract>('digits', {}, surveySchema, (survey) =>
    this.onAnswer(survey),
  );
  private wanted: Blocks | undefined;
  private onScreen: Blocks | undefined;
  private onPage: Blocks | undefined;
  /** The blocks whose figures have changed. No others are surveyed. */
  private lively = new Set<string>();
  private survey: OpenSurvey | undefined;
  private scenes: Scene[] | undefined;
  private serial = 0;
  private disturbedAtMs = 0;
  /** Set while the screen is ahead of the page. */
  private behind: { sinceMs: number; timer: NodeJS.Timeout } | undefined;
  private fruitlessSurveys = 0;
  private updatesToSkip = 0;

  constructor(
    private readonly x: XConnection,
    private readonly tellPage: (blocks: Blocks) => void,
  ) {
    this.channel.beforeOtherPatches(() => this.disturb());
  }

  /** With none, every update goes to the page. */
  setBars(bars: readonly BarSurface[]): void {
    if (bars.length === this.bars.length && bars.every((bar, at) => bar === this.bars[at])) return;
    this.disturb();
    for (const canvas of this.canvases) canvas.close();
    [this.bars, this.canvases, this.album] = [bars, [], new Album()];
  }

  offer(blocks: Blocks): void {
    this.wanted = blocks;
    if (this.bars.length === 0 || !this.onScreen || hasScreenReader()) return this.catchUp();
    const fields = changedFigures(this.onScreen, blocks);
    if (!fields) return this.catchUp();
    for (const field of fields) this.lively.add(blockOf(field));
    if (fields.length === 0 || this.survey) return;
    if (this.scenes) this.copy(this.scenes, fields, blocks);
    else if (this.isReadyForSurvey()) this.startSurvey(blocks);
    else this.catchUp();
  }

  private copy(scenes: readonly Scene[], fields: readonly Field[], blocks: Blocks): void {
    const changes = scenes.map((scene) => scene.change(fields, blocks));
    if (changes.includes(undefined)) return this.catchUp();
    // In one write, so that X wakes once and answers once.
    this.x.client.stream.cork();
    for (const [at, { canvas }] of scenes.entries())
      for (const stroke of changes[at] ?? []) canvas.draw(stroke);
    this.x.client.stream.uncork();
    this.onScreen = blocks;
    this.behind ??= { sinceMs: performance.now(), timer: setTimeout(() => this.disturb(), MAX_BEHIND_MS) };
  }

  private isReadyForSurvey(): boolean {
    if (this.canvases.length === 0) this.openCanvases();
    return (
      this.canvases.length > 0 &&
      performance.now() - this.disturbedAtMs >= QUIET_MS &&
      --this.updatesToSkip < 0
    );
  }

  /** Not before they are needed, since each frame then wakes this process once more. */
  private openCanvases(): void {
    if (this.bars.some(({ page }) => page.isDestroyed())) return;
    this.disturbedAtMs = performance.now();
    this.canvases = this.bars.map((bar) => new Canvas(this.x, bar, (drawn) => this.onDisturbed(bar, drawn)));
    // Without a report of Chromium's drawing, a canvas never has a frame and is never read.
    for (const canvas of this.canvases) canvas.watch().catch(() => {});
  }

  private startSurvey(blocks: Blocks): void {
    this.updatesToSkip = Math.min(Math.floor(2 ** (++this.fruitlessSurveys - 3)), MAX_SKIPPED);
    this.lively = new Set([...this.lively].filter((id) => `block:${id}` in blocks));
    const serial = ++this.serial;
    this.survey = {
      serial,
      askedAtMs: performance.now(),
      timer: setTimeout(() => this.disturb(), SURVEY_MS),
      answers: new Map(),
    };
    this.channel.publish({ request: { serial, blocks: [...this.lively] } });
  }

  private onAnswer(answer: Survey): void {
    const { survey } = this;
    if (survey?.serial !== answer.serial || survey.answers.has(answer.bar)) return;
    if (!this.bars.some(({ name }) => name === answer.bar)) return;
    if (survey.answers.set(answer.bar, answer).size < this.bars.length) return;
    // X refuses to read a bar that has just been hidden or has shrunk.
    this.finishSurvey(survey).catch(() => survey === this.survey && this.disturb());
  }

  private async finishSurvey(survey: OpenSurvey): Promise<void> {
    const readings = await Promise.all(
      this.canvases.map((canvas) =>
        Scene.read(canvas, survey.answers.get(canvas.bar.name) as Survey, survey.askedAtMs),
      ),
    );
    const { onPage, wanted } = this;
    if (survey !== this.survey || !onPage || !wanted) return;
    this.scenes = readings.map((toScene) => toScene(this.album, onPage));
    this.album.trim();
    if (this.scenes.some(({ hasTaught }) => hasTaught)) this.fruitlessSurveys = this.updatesToSkip = 0;
    clearTimeout(survey.timer);
    this.survey = undefined;
    this.offer(wanted);
  }

  private onDisturbed(bar: BarSurface, drawn: Rect | undefined): void {
    const scene = this.scenes?.find(({ canvas }) => canvas.bar === bar);
    if (!(drawn && scene?.isSparedBy(drawn))) this.disturb();
  }

  /** Something is about to draw on the bars, or has. */
  private disturb(): void {
    this.disturbedAtMs = performance.now();
    this.catchUp();
  }

  private catchUp(): void {
    const { wanted, onPage, behind } = this;
    clearTimeout(this.survey?.timer);
    clearTimeout(behind?.timer);
    this.survey = this.scenes = this.behind = undefined;
    if (!wanted || (wanted === onPage && !behind)) return;
    this.onPage = this.onScreen = wanted;
    this.tellPage(wanted);
    if (!behind) return;

    if (performance.now() - behind.sinceMs >= QUIET_MS) this.fruitlessSurveys = this.updatesToSkip = 0;
    this.disturbedAtMs = performance.now();
    const areas = Object.fromEntries(this.canvases.map((canvas) => [canvas.bar.name, canvas.abandon()]));
    this.channel.publish({ overdrawn: { serial: ++this.serial, areas } });
  }
}
