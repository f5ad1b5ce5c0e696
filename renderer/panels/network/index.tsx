import { ArrowDown, ArrowDownUp, ArrowUp, Check, Copy, Wifi } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type declared from '../../../blocks/network/panel';
import type { NetworkInterface } from '../../../collectors/network';
import type { WirelessValue } from '../../../collectors/wireless';
import { bitRate, frequency, percent, rate } from '../../../format/units';
import type { PanelDrawing, PanelProps } from '../drawing';
import { Graph } from '../graph/Graph';
import { roundedUp, type Measure } from '../graph/scale';
import { Facts, ifKnown } from '../parts/Facts';
import { ActionFailure, EmptyPanel, Panel } from '../parts/Panel';
import { Rates } from '../parts/Rates';
import { VpnProfilesPanel, WifiPanel } from './ListPanels';
import listSheet from './lists.css?inline';
import sheet from './network.css?inline';

const PANEL = { name: 'network', title: 'Network', icon: ArrowDownUp };
const MEASURE: Measure = {
  names: ['Received', 'Sent'],
  format: rate,
  top: (highest) => roundedUp(Math.max(highest, 10_000)),
};
const KINDS = {
  ethernet: 'Ethernet',
  wireless: 'Wi-Fi',
  virtual: 'Virtual',
  loopback: 'Loopback',
  other: '',
};
const MAX_ADDRESSES = 6;

type Props = PanelProps<typeof declared>;

function NetworkPanels(props: Props): ReactNode {
  const { data, act, inDashboard } = props;
  if (inDashboard) return <TrafficPanel {...props} />;
  return (
    // Each list shows its own failures.
    <ActionFailure value={undefined}>
      <div className="network-panels">
        <WifiPanel wifi={data.wifi} act={act} />
        <VpnProfilesPanel profiles={data.profiles} act={act} />
        <TrafficPanel {...props} />
      </div>
    </ActionFailure>
  );
}

function TrafficPanel({ data, copy }: Props): ReactNode {
  if (data.interfaces?.status !== 'ok') return <EmptyPanel {...PANEL} reading={data.interfaces} />;
  const interfaces = data.interfaces.value;
  return (
    <Panel {...PANEL} figure={data.isOffline ? 'Offline' : undefined}>
      {interfaces.map((each) => (
        <Interface key={each.name} {...each} data={data} copy={copy} />
      ))}
    </Panel>
  );
}

function Interface({
  name,
  kind,
  up,
  addresses,
  rxBytesPerSecond,
  txBytesPerSecond,
  data,
  copy,
}: NetworkInterface & Pick<Props, 'data' | 'copy'>): ReactNode {
  const points = data.graphs.find((each) => each.name === name)?.points;
  const wireless = data.radios.find((each) => each.name === name);
  return (
    <div className="interface" data-interface={name} data-up={up || undefined}>
      <div className="item-line">
        <h3 className="item-name">
          <bdi>{name}</bdi>
        </h3>
        <span className="item-note">{KINDS[kind]}</span>
        {up ? (
          <Rates
            rates={[
              { mark: <ArrowDown aria-label="Received" />, bytesPerSecond: rxBytesPerSecond },
              { mark: <ArrowUp aria-label="Sent" />, bytesPerSecond: txBytesPerSecond },
            ]}
          />
        ) : (
          <span className="muted">not connected</span>
        )}
      </div>
      {points && <Graph label={`Traffic of ${name}`} points={points} measure={MEASURE} />}
      {wireless?.ssid && (
        <p className="ssid item-line">
          <Wifi aria-label="Wi-Fi network" />
          <bdi className="item-name">{wireless.ssid}</bdi>
        </p>
      )}
      {wireless && <Radio {...wireless} />}
      {up && addresses.length > 0 && (
        <div className="addresses">
          {addresses.slice(0, MAX_ADDRESSES).map((each) => (
            <Address key={each.address} {...each} copy={copy} />
          ))}
          {addresses.length > MAX_ADDRESSES && (
            <span className="muted">and {addresses.length - MAX_ADDRESSES} more</span>
          )}
        </div>
      )}
    </div>
  );
}

function Radio({ qualityPercent, signalDbm, bitsPerSecond, frequencyMhz }: WirelessValue): ReactNode {
  return (
    <Facts
      facts={{
        Quality: ifKnown(qualityPercent, percent),
        Signal: ifKnown(signalDbm, (dbm) => `${dbm} dBm`),
        'Bit rate': ifKnown(bitsPerSecond, bitRate),
        Frequency: ifKnown(frequencyMhz, frequency),
      }}
    />
  );
}

function Address({
  address,
  prefixLength,
  copy,
}: NetworkInterface['addresses'][number] & Pick<Props, 'copy'>): ReactNode {
  const [isCopied, setCopied] = useState(false);
  const onClick = (): void => {
    copy(address);
    setCopied(true);
  };
  return (
    <button
      className="address"
      aria-label={`${isCopied ? 'Copied' : 'Copy'} ${address}/${prefixLength}`}
      onClick={onClick}
      onBlur={() => setCopied(false)}
    >
      <span>
        {address}
        <span className="muted">/{prefixLength}</span>
      </span>
      {isCopied ? <Check aria-hidden /> : <Copy aria-hidden />}
    </button>
  );
}

export default {
  title: PANEL.title,
  Content: NetworkPanels,
  sheet: sheet + listSheet,
  firstRange: '5m',
} satisfies PanelDrawing<typeof declared>;
