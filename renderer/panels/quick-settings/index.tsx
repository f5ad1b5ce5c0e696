import { use, useEffect, useRef, useState, type ReactNode } from 'react';
import type declared from '../../../blocks/quick-settings/panel';
import battery from '../battery';
import bluetooth from '../bluetooth';
import type { PanelDrawing, PanelProps } from '../drawing';
import { IncludedPanel } from '../LivePanel';
import media from '../media';
import notifications from '../notifications';
import { Page } from '../parts/Page';
import { HeaderControls } from '../parts/Panel';
import power from '../power';
import powerProfile from '../power-profile';
import volume from '../volume';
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

function QuickSettings({ close }: PanelProps<typeof declared>): ReactNode {
  const [page, setPage] = useState<string>();
  const overview = useRef<HTMLElement>(null);
  const opener = useRef<HTMLElement>(undefined);
  const rangeSwitch = use(HeaderControls);
  useEffect(() => (page ? undefined : opener.current?.focus()), [page]);

  function open(name: string): void {
    opener.current = overview.current?.ownerDocument.activeElement as HTMLElement | undefined;
    setPage(name);
  }

  const included = (name: string, drawing: Drawing): ReactNode => (
    <IncludedPanel key={name} name={name} drawing={drawing as PanelDrawing} onClose={close} />
  );
  const drawing = page === undefined ? undefined : PAGES[page];
  return (
    <>
      <section ref={overview} className="panel overview" aria-label={TITLE} hidden={page !== undefined}>
        <OpenPage value={open}>
          {Object.entries(GROUPS).map(([group, parts]) => (
            <div key={group} className={`quick-${group}`}>
              {Object.entries(parts).map(([name, part]) => included(name, part))}
            </div>
          ))}
        </OpenPage>
      </section>
      {page && drawing && (
        <Page onBack={() => setPage(undefined)}>
          <HeaderControls value={drawing.firstRange && rangeSwitch}>{included(page, drawing)}</HeaderControls>
        </Page>
      )}
    </>
  );
}

export default {
  title: TITLE,
  Content: QuickSettings,
  sheet: [...Object.values(PAGES).map(({ sheet = '' }) => sheet), ownSheet].join('\n'),
  firstRange: battery.firstRange,
} satisfies PanelDrawing<typeof declared>;
