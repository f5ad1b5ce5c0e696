import { useEffect, type ReactNode } from 'react';
import type { PanelContract } from '../../electron/panels/contract';
import { connect } from '../connect';
import { Popup } from '../popup/Popup';
import type { PanelDrawing } from './drawing';
import { useDrawings } from './drawings';
import { LivePanel } from './LivePanel';
import { HeaderControls } from './parts/Panel';
import { RangeSwitch } from './parts/RangeSwitch';
import { useShow } from './requests';
import { PANEL_SHEETS } from './sheets';

const connection = connect<PanelContract>('popover');

interface Props {
  panel: string;
  /** The id of its block. */
  block: string;
  anchor: HTMLElement;
  onClose(): void;
}

export default function Popover(props: Props): ReactNode {
  const drawing = useDrawings((drawings) => drawings[props.panel]);
  return drawing && <LoadedPopover {...props} drawing={drawing} />;
}

function LoadedPopover({
  panel,
  block,
  anchor,
  onClose,
  drawing,
}: Props & { drawing: PanelDrawing }): ReactNode {
  const { title, sheet = '', isNarrow, firstRange } = drawing;
  const [range, setRange] = useShow(connection, firstRange ?? '5m', block);
  const panels = connection.useStore(({ shown }) => (shown?.block === block ? shown.panels : undefined));
  const shown = panels?.find(({ name }) => name === panel);
  // A new config may have taken the block away.
  const isGone = panels !== undefined && !shown;
  useEffect(() => (isGone ? onClose() : undefined), [isGone, onClose]);
  if (!shown) return null;
  return (
    <Popup anchor={anchor} onClose={onClose} label={title} sheets={[...PANEL_SHEETS, sheet]}>
      <HeaderControls value={firstRange && <RangeSwitch range={range} onChange={setRange} />}>
        <div
          className="popover"
          data-panel={panel}
          data-narrow={isNarrow || undefined}
          data-edge={anchor.closest('[data-edge]')?.getAttribute('data-edge')}
        >
          <LivePanel {...shown} connection={connection} drawing={drawing} onClose={onClose} />
        </div>
      </HeaderControls>
    </Popup>
  );
}
