import uPlot from 'uplot';
import type { Points } from '../../../history/points';
import { lonePoints } from './pointing';
import { timeMarks, type Measure } from './scale';

/** The width and the height that a label of the time axis needs. */
const MARK_PIXELS = 48;
const LABEL_PIXELS = 12;
/** A lower graph has no room for a label halfway up. */
const LOW_PIXELS = 40;
const COLUMN_COLORS = ['--accent', '--accent-2'];

export interface Picture {
  points: Points;
  measure: Measure;
  top: number;
  bottom: number;
}

/**
 * Draws lines on a canvas that fills `frame`, with the axes around `area`. uPlot takes its events and its pixel
 * ratio from the global window, which is not a popover's; so its cursor is off, and all sizes are multiplied here.
 */
export class Plot {
  private drawn: { chart: uPlot; zoom: number } | undefined;
  private readonly view: Window & typeof globalThis;
  private readonly observer: ResizeObserver;

  constructor(
    private readonly frame: HTMLElement,
    private readonly area: HTMLElement,
    private picture: Picture,
  ) {
    this.view = frame.ownerDocument.defaultView ?? window;
    this.observer = new this.view.ResizeObserver(() => this.fit());
    // In device pixels, since a popover's window may get its zoom after it has been drawn into.
    this.observer.observe(frame, { box: 'device-pixel-content-box' });
    this.fit();
  }

  draw(picture: Picture): void {
    this.picture = picture;
    this.drawn?.chart.setData(dataOf(picture));
    // By itself, uPlot asks for new labels only when a scale changes, and the times are counted back from now.
    this.drawn?.chart.redraw(false, true);
  }

  destroy(): void {
    this.observer.disconnect();
    this.drawn?.chart.destroy();
  }

  private fit(): void {
    const { view, frame, drawn } = this;
    const zoom = view.devicePixelRatio / uPlot.pxRatio;
    const size = { width: frame.clientWidth * zoom, height: frame.clientHeight * zoom };
    if (drawn?.zoom === zoom) {
      if (size.width !== drawn.chart.width || size.height !== drawn.chart.height) drawn.chart.setSize(size);
      return;
    }
    drawn?.chart.destroy();
    const options = { ...size, ...this.options(view.getComputedStyle(this.area), zoom) };
    const chart = new uPlot(options, dataOf(this.picture), ({ root }, init) => {
      frame.prepend(root);
      init();
    });
    this.drawn = { chart, zoom };
  }

  private options(style: CSSStyleDeclaration, zoom: number): Omit<uPlot.Options, 'width' | 'height'> {
    // A function of the live style, so that the next drawing follows a change of theme.
    const color =
      (variable: string, opacity = 100) =>
      (): string =>
        `color-mix(in srgb, ${style.getPropertyValue(variable)} ${opacity}%, transparent)`;
    const inset = (side: 'top' | 'right' | 'bottom' | 'left'): number =>
      Number.parseFloat(style[side]) * zoom;
    const spanMs = (): number => this.picture.points.to - this.picture.points.from;
    const marks = (): ReturnType<typeof timeMarks> => {
      if (inset('bottom') < LABEL_PIXELS * zoom) return [];
      const isFine = spanMs() < 180_000;
      // A week's days have short names, and each must have its own.
      if (spanMs() > 3 * 86_400_000) return timeMarks(this.picture.points, 7);
      return timeMarks(
        this.picture.points,
        Math.min(8, this.area.clientWidth / MARK_PIXELS / (isFine ? 1.4 : 1)),
      );
    };
    const label = (value: number): string =>
      value ? this.picture.measure.format(value).replace('.0 ', ' ') : '0';
    const font = `${Math.round(10 * zoom)}px ${style.fontFamily}`;
    const axis = { stroke: color('--text-muted'), font, ticks: { show: false }, gap: 6 * zoom, space: 1 };
    const line = { points: { show: false }, pxAlign: 0 };
    const dots = { show: false, filter: () => lonePoints(this.picture.points), size: 4 * zoom, width: 0 };
    return {
      padding: [inset('top'), inset('right'), 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false, range: () => [-spanMs(), 0] },
        y: { range: () => [this.picture.bottom, this.picture.top] },
      },
      axes: [
        {
          ...axis,
          size: inset('bottom'),
          grid: { show: false },
          splits: () => marks().map(({ at }) => at - this.picture.points.to),
          values: () => marks().map((mark) => mark.label),
        },
        {
          ...axis,
          size: inset('left'),
          grid: { stroke: color('--border'), width: zoom },
          splits: () => {
            const { bottom, top } = this.picture;
            return this.area.clientHeight < LOW_PIXELS ? [bottom, top] : [bottom, (bottom + top) / 2, top];
          },
          values: (_, splits) => splits.map(label),
        },
      ],
      series: [
        {},
        // The line follows the peaks and the darker area the means; they part only in the long ranges.
        ...COLUMN_COLORS.slice(0, this.picture.points.columns.length).flatMap((variable) => [
          {
            ...line,
            stroke: color(variable),
            width: 1.5 * zoom,
            fill: color(variable, 8),
            points: { ...dots, fill: color(variable) },
          },
          { ...line, width: 0, fill: color(variable, 12) },
        ]),
      ],
    };
  }
}

function dataOf({ points: { times, to, columns } }: Picture): uPlot.AlignedData {
  return [times.map((at) => Math.min(at - to, 0)), ...columns.flatMap(({ peaks, means }) => [peaks, means])];
}
