import { Bluetooth, Plus, Trash2 } from 'lucide-react';
import { Fragment, useEffect, useRef, useState, type ReactNode } from 'react';
import type declared from '../../../blocks/bluetooth/panel';
import { percent } from '../../../format/units';
import type { PanelDrawing, PanelProps } from '../drawing';
import { Answers } from '../parts/Answers';
import { moveInList } from '../parts/list-keys';
import { Meter } from '../parts/Meter';
import { focusIn, Page } from '../parts/Page';
import { EmptyPanel, Panel } from '../parts/Panel';
import { Switch } from '../parts/Switch';
import sheet from './bluetooth.css?inline';
import { DeviceButton } from './DeviceButton';
import { NewDevices } from './NewDevices';

type Props = PanelProps<typeof declared>;
type Device = Props['data']['devices'][number];

const PANEL = { name: 'bluetooth', title: 'Bluetooth', icon: Bluetooth };

function BluetoothPanel(props: Props): ReactNode {
  const { data, act } = props;
  /** The list of new devices, or the question whether to forget this one. */
  const [page, setPage] = useState<'search' | Device>();
  const whole = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const element = whole.current;
    if (page) return () => queueMicrotask(() => focusIn(element));
  }, [page]);
  const goBack = (): void => setPage(undefined);

  function onPaired(device: string): void {
    goBack();
    void act('connect', { device });
  }

  const isOn = data.bluetooth?.status === 'ok' && data.bluetooth.value.powered;
  if (page && !isOn) goBack();
  return (
    <div ref={whole}>
      {page === undefined ? (
        <PairedDevices {...props} onOpen={setPage} />
      ) : (
        <Page onBack={goBack}>
          {page === 'search' ? (
            <Panel {...PANEL} title="Pair a new device">
              <NewDevices {...props} onPaired={onPaired} />
            </Panel>
          ) : (
            <Panel {...PANEL} title="Forget this device?">
              <div className="device-question" role="alertdialog" aria-label="Forget this device?">
                <p>
                  <bdi>{page.name}</bdi> will not connect until you pair it again.
                </p>
                <Answers
                  verb="Forget"
                  onAnswer={async (isSure) => {
                    if (isSure) await act('forget', { device: page.address });
                    goBack();
                  }}
                />
              </div>
            </Panel>
          )}
        </Page>
      )}
    </div>
  );
}

function PairedDevices({
  data: { bluetooth, devices },
  act,
  onOpen,
}: Props & { onOpen(page: 'search' | Device): void }): ReactNode {
  if (bluetooth?.status !== 'ok') return <EmptyPanel {...PANEL} reading={bluetooth} />;
  const { powered, blocked } = bluetooth.value;
  return (
    <Panel
      {...PANEL}
      controls={
        <Switch
          label="Bluetooth"
          isOn={powered}
          isMain={!powered}
          onChange={(isOn) => act(isOn ? 'on' : 'off')}
        />
      }
    >
      {powered ? (
        <fieldset className="entries devices" aria-label="Paired devices">
          {devices.map((device, index) => (
            <Fragment key={device.address}>
              <DeviceButton
                device={device}
                status={statusOf(device)}
                isFirst={index === 0}
                aria-pressed={device.connected}
                onClick={() => act(device.connected ? 'disconnect' : 'connect', { device: device.address })}
              >
                <Charge {...device} />
              </DeviceButton>
              <button
                className="icon-button forget-button"
                aria-label={`Forget ${device.name}`}
                onClick={() => onOpen(device)}
              >
                <Trash2 aria-hidden />
              </button>
            </Fragment>
          ))}
          <button
            className="entry new-device"
            data-autofocus={devices.length === 0 || undefined}
            onKeyDown={moveInList}
            onPointerMove={({ currentTarget }) => currentTarget.focus({ preventScroll: true })}
            onClick={() => onOpen('search')}
          >
            <span className="device-icon">
              <Plus aria-hidden />
            </span>
            <bdi>Pair a new device…</bdi>
          </button>
        </fieldset>
      ) : (
        <p className="muted">{blocked ? 'Bluetooth is blocked by rfkill.' : 'Bluetooth is off.'}</p>
      )}
    </Panel>
  );
}

function statusOf({ connected, busy }: Device): string {
  if (busy) return connected ? 'Disconnecting…' : 'Connecting…';
  return connected ? 'Connected' : 'Not connected';
}

function Charge(device: Device): ReactNode {
  if (device.percent === null) return null;
  return (
    <span className="device-charge">
      {percent(device.percent)}
      <span aria-hidden>
        <Meter label="Charge" percent={device.percent} state={device.state} />
      </span>
    </span>
  );
}

export default { title: PANEL.title, Content: BluetoothPanel, sheet, isNarrow: true } satisfies PanelDrawing<
  typeof declared
>;
