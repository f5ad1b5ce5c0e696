import { use, useEffect, useRef, useState, type ReactNode } from 'react';
import type declared from '../../../blocks/quick-settings/panel';
import battery from '../battery';
import bluetooth from '../bluetooth';
import type { PanelDrawing, PanelProps } from '../drawing';
import { IncludedPanel } from '../LivePanel';
import media from '../media';
import listsSheet from '../network/lists.css?inline';
import notifications from '../notifications';
import { Page } from '../parts/Page';
import { ActionFailure, HeaderControls } from '../parts/Panel';
import power from '../power';
import powerProfile from '../power-profile';
import volume from '../volume';
import { NetworkPage, NetworkTiles } from './network';
import { OpenPage } from './opening';
import ownSheet from './quick-settings.css?inline';
import { BatteryButton, BrightnessRow, PlayerRow, PowerButtons, VolumeRow } from './rows';
import { BluetoothTile, DoNotDisturbTile, KeepAwakeTile, PowerProfileTile } from './tiles';

type Drawing = Omit<PanelDrawing, 'Content'> & { Content(props: never): ReactNode };

const TITLE = 'Quick settings';

/** The whole panels that the overview opens, by name. */
const PAGES: Record<string, Drawing> = {
  battery,
  bluetooth,
  media,
  notifications,
  power,
  'power-profile': powerProfile,
  volume,
};

/** The overview's groups, from the top down. Each part is another drawing of the panel that it is named after. */
const GROUPS: Record<string, Record<string, Drawing>> = {
  top: {
    battery: { title: 'Battery', Content: BatteryButton },
    power: { title: 'Power', Content: PowerButtons },
  },
  levels: {
    volume: { title: 'Volume', Content: VolumeRow },
    brightness: { title: 'Brightness', Content: BrightnessRow },
  },
  tiles: {
    bluetooth: { title: 'Bluetooth', Content: BluetoothTile },
    'power-profile': { title: 'Power profile', Content: PowerProfileTile },
    notifications: { title: 'Do not disturb', Content: DoNotDisturbTile },
    'keep-awake': { title: 'Keep awake', Content: KeepAwakeTile },
  },
  media: { media: { title: 'Media', Content: PlayerRow } },
};

function QuickSettings({ data, act, ask, close }: PanelProps<typeof declared>): ReactNode {
  const [page, setPage] = useState<string>();
  const overview = useRef<HTMLElement>(null);
  const opener = useRef<HTMLElement>(undefined);
  const rangeSwitch = use(HeaderControls);
  useEffect(() => (page ? undefined : opener.current?.focus()), [page]);

  function open(name: string | undefined): void {
    if (name) opener.current = overview.current?.ownerDocument.activeElement as HTMLElement | undefined;
    ask({ scans: name === 'wifi' });
    setPage(name);
  }

  const included = (name: string, drawing: Drawing): ReactNode => (
    <IncludedPanel key={name} name={name} drawing={drawing as PanelDrawing} onClose={close} />
  );
  const drawing = page === undefined ? undefined : PAGES[page];
  return (
    // The network's tiles and lists show their own failures.
    <ActionFailure value={undefined}>
      <section ref={overview} className="panel overview" aria-label={TITLE} hidden={page !== undefined}>
        <OpenPage value={open}>
          {Object.entries(GROUPS).map(([group, parts]) => (
            <div key={group} className={`quick-${group}`}>
              {group === 'tiles' && <NetworkTiles data={data} act={act} />}
              {Object.entries(parts).map(([name, part]) => included(name, part))}
            </div>
          ))}
        </OpenPage>
      </section>
      {page && (
        <Page onBack={() => open(undefined)}>
          <HeaderControls value={drawing?.firstRange && rangeSwitch}>
            {drawing ? included(page, drawing) : <NetworkPage page={page} data={data} act={act} />}
          </HeaderControls>
        </Page>
      )}
    </ActionFailure>
  );
}

export default {
  title: TITLE,
  Content: QuickSettings,
  sheet: [...Object.values(PAGES).map(({ sheet = '' }) => sheet), listsSheet, ownSheet].join('\n'),
  firstRange: battery.firstRange,
} satisfies PanelDrawing<typeof declared>;
