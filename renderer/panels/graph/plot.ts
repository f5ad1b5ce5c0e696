import uPlot from 'uplot';
import type { Points } from '../../../electron/panels/contract';
import { timeMarks, type Measure } from './scale';

const COLUMN_COLORS = ['--accent', '--accent-2'];

export interface Picture {
  points: Points;
  measure: Measure;
  top: number;
}

/**
 * Draws lines on a canvas that fills `frame`, with the axes around `area`. uPlot takes its events and its pixel
 * ratio from the global window, which is not a popover's; so its cursor is off, and all sizes are multiplied here.
 */
export class Plot {
  private readonly chart: uPlot;
  private readonly observer: ResizeObserver;

  constructor(
    frame: HTMLElement,
    area: HTMLElement,
    private picture: Picture,
  ) {
    const view = frame.ownerDocument.defaultView ?? window;
    const zoom = view.devicePixelRatio / uPlot.pxRatio;
    const size = (): { width: number; height: number } => ({
      width: frame.clientWidth * zoom,
      height: frame.clientHeight * zoom,
    });
    const options = { ...size(), ...this.options(view.getComputedStyle(area), zoom) };
    this.chart = new uPlot(options, dataOf(picture), (chart, init) => {
      frame.prepend(chart.root);
      init();
    });
    this.observer = new view.ResizeObserver(() => {
      const { width, height } = size();
      if (width !== this.chart.width || height !== this.chart.height) this.chart.setSize({ width, height });
    });
    this.observer.observe(frame);
  }

  draw(picture: Picture): void {
    this.picture = picture;
    this.chart.setData(dataOf(picture));
  }

  destroy(): void {
    this.observer.disconnect();
    this.chart.destroy();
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
    const label = (value: number): string =>
      value ? this.picture.measure.format(value).replace('.0 ', ' ') : '0';
    const font = `${Math.round(10 * zoom)}px ${style.fontFamily}`;
    const axis = { stroke: color('--text-muted'), font, ticks: { show: false }, gap: 6 * zoom, space: 1 };
    const line = { points: { show: false }, pxAlign: 0 };
    return {
      padding: [inset('top'), inset('right'), 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false, range: () => [-spanMs(), 0] }, y: { range: () => [0, this.picture.top] } },
      axes: [
        {
          ...axis,
          size: inset('bottom'),
          grid: { show: false },
          splits: () => timeMarks(spanMs()).map(({ agoMs }) => -agoMs),
          values: () => timeMarks(spanMs()).map((mark) => mark.label),
        },
        {
          ...axis,
          size: inset('left'),
          grid: { stroke: color('--border'), width: zoom },
          splits: () => [0, this.picture.top / 2, this.picture.top],
          values: (_, splits) => splits.map(label),
        },
      ],
      series: [
        {},
        // The line follows the peaks and the darker area the means; they part only in the long ranges.
        ...COLUMN_COLORS.slice(0, this.picture.points.columns.length).flatMap((variable) => [
          { ...line, stroke: color(variable), width: 1.5 * zoom, fill: color(variable, 8) },
          { ...line, width: 0, fill: color(variable, 12) },
        ]),
      ],
    };
  }
}

function dataOf({ points: { times, to, columns } }: Picture): uPlot.AlignedData {
  return [times.map((at) => Math.min(at - to, 0)), ...columns.flatMap(({ peaks, means }) => [peaks, means])];
}
