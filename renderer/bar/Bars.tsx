import type { ReactNode } from 'react';
import { Surface } from '../Surface';
import trayCss from '../tray/tray.css?inline';
import { Bar } from './Bar';
import barCss from './bar.css?inline';
import blocksCss from './blocks.css?inline';
import drawingsCss from './drawings.css?inline';
import { Contained } from './Contained';
import frameCss from './frame.css?inline';
import powerlineCss from './powerline.css?inline';
import { closePopover, send, useBars, usePopover } from './stores';
import stylesCss from './styles.css?inline';
import titleCss from './title.css?inline';
import workspacesCss from './workspaces.css?inline';

const SHEETS = [
  barCss,
  frameCss,
  titleCss,
  workspacesCss,
  blocksCss,
  drawingsCss,
  trayCss,
  stylesCss,
  powerlineCss,
];

function release(bar: string): void {
  send({ type: 'released', bar });
}

/** Every bar, each in its own window, and the open popover. */
export function Bars(): ReactNode {
  const bars = useBars((state) => state.bars);
  const { open, Popover } = usePopover();
  return (
    <>
      {bars.map((bar) => (
        <Surface key={bar.name} name={bar.name} sheets={SHEETS} release={release}>
          <Bar bar={bar} />
        </Surface>
      ))}
      {open && Popover && (
        <Contained key={open.block} onFailure={closePopover}>
          <Popover {...open} onClose={closePopover} />
        </Contained>
      )}
    </>
  );
}
