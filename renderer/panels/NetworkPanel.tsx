import { ArrowDown, ArrowDownUp, ArrowUp, Check, Copy, Wifi } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { NetworkInterface } from '../../collectors/network';
import type { WirelessValue } from '../../collectors/wireless';
import { bitRate, frequency, percent, rate } from '../../format/units';
import { Graph } from './graph/Graph';
import { roundedUp, type Measure } from './graph/scale';
import { Facts, ifKnown } from './parts/Facts';
import { EmptyPanel, Panel } from './parts/Panel';
import { Rates } from './parts/Rates';
import { useData, useSend } from './view';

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

export function NetworkPanel(): ReactNode {
  const network = useData('network');
  if (network?.status !== 'ok') return <EmptyPanel {...PANEL} reading={network} />;
  const { interfaces } = network.value;
  return (
    <Panel {...PANEL} figure={interfaces.some(({ up }) => up) ? undefined : 'Offline'}>
      {interfaces.map((each) => (
        <Interface key={each.name} {...each} />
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
}: NetworkInterface): ReactNode {
  const points = useData('networkHistory')?.find((each) => each.name === name)?.points;
  const wireless = useData('wireless')?.find((each) => each.name === name);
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
            <Address key={each.address} {...each} />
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

function Address({ address, prefixLength }: NetworkInterface['addresses'][number]): ReactNode {
  const send = useSend();
  const [isCopied, setCopied] = useState(false);
  const copy = (): void => {
    send({ type: 'copy-address', address });
    setCopied(true);
  };
  return (
    <button
      className="address"
      aria-label={`${isCopied ? 'Copied' : 'Copy'} ${address}/${prefixLength}`}
      onClick={copy}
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
