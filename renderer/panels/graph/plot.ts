import uPlot from 'uplot';
import type { Points } from '../../../electron/panels/contract';
import { timeMarks, type Measure } from './scale';

const COLUMN_COLORS = ['--accent', '--accent-2'];
const VALUE_AXIS_WIDTH = 50;
const TIME_AXIS_HEIGHT = 18;

export interface Picture {
  points: Points;
  measure: Measure;
  top: number;
}

/** Draws axes and lines on a canvas that fills `element`. uPlot's cursor is off: it listens on the wrong window in a popover. */
export class Plot {
  private readonly chart: uPlot;
  private readonly observer: ResizeObserver;

  constructor(
    element: HTMLElement,
    private picture: Picture,
  ) {
    const view = element.ownerDocument.defaultView ?? window;
    const size = (): { width: number; height: number } => ({
      width: element.clientWidth,
      height: element.clientHeight,
    });
    this.chart = new uPlot(
      { ...size(), ...this.options(view.getComputedStyle(element)) },
      dataOf(picture),
      (chart, init) => {
        element.prepend(chart.root);
        init();
      },
    );
    this.observer = new view.ResizeObserver(() => this.chart.setSize(size()));
    this.observer.observe(element);
  }

  /** The area inside the axes. */
  get area(): HTMLElement {
    return this.chart.over;
  }

  draw(picture: Picture): void {
    this.picture = picture;
    this.chart.setData(dataOf(picture));
  }

  destroy(): void {
    this.observer.disconnect();
    this.chart.destroy();
  }

  // Colours are functions of the live style, so that the next drawing follows a change of theme.
  private options(style: CSSStyleDeclaration): Omit<uPlot.Options, 'width' | 'height'> {
    const color =
      (variable: string, opacity = 100) =>
      (): string =>
        `color-mix(in srgb, ${style.getPropertyValue(variable)} ${opacity}%, transparent)`;
    const spanMs = (): number => this.picture.points.to - this.picture.points.from;
    const axis = {
      stroke: color('--text-muted'),
      font: `10px ${style.fontFamily}`,
      ticks: { show: false },
      gap: 5,
    };
    return {
      padding: [16, 12, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      select: { show: false, left: 0, top: 0, width: 0, height: 0 },
      scales: { x: { time: false, range: () => [-spanMs(), 0] }, y: { range: () => [0, this.picture.top] } },
      axes: [
        {
          ...axis,
          size: TIME_AXIS_HEIGHT,
          grid: { show: false },
          splits: () => timeMarks(spanMs()).map(({ agoMs }) => -agoMs),
          values: () => timeMarks(spanMs()).map(({ label }) => label),
        },
        {
          ...axis,
          size: Number(style.getPropertyValue('--axis-width')) || VALUE_AXIS_WIDTH,
          space: 1,
          grid: { stroke: color('--border'), width: 1 },
          splits: () => [0, this.picture.top / 2, this.picture.top],
          values: (_, splits) =>
            splits.map((value) => (value ? this.picture.measure.format(value).replace('.0 ', ' ') : '0')),
        },
      ],
      series: [
        {},
        ...this.picture.points.columns.flatMap((_, column) => {
          const variable = COLUMN_COLORS[column] ?? '--text';
          // The line follows the peaks and the darker area the means; they part only in the long ranges.
          return [
            {
              stroke: color(variable),
              width: 1.5,
              fill: color(variable, 8),
              points: { show: false },
              pxAlign: 0,
            },
            { width: 0, fill: color(variable, 14), points: { show: false }, pxAlign: 0 },
          ];
        }),
      ],
    };
  }
}

function dataOf({ points: { times, to, columns } }: Picture): uPlot.AlignedData {
  return [times.map((at) => Math.min(at - to, 0)), ...columns.flatMap(({ peaks, means }) => [peaks, means])];
}
