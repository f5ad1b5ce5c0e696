import { ArrowDown, ArrowUp, ShieldCheck, ShieldOff } from 'lucide-react';
import type { ReactNode } from 'react';
import type declared from '../../../blocks/vpn/panel';
import type { PanelDrawing, PanelProps } from '../drawing';
import listSheet from '../network/lists.css?inline';
import { VpnList } from '../network/VpnList';
import { ActionFailure, EmptyPanel, Panel, Problem } from '../parts/Panel';
import { Rates } from '../parts/Rates';
import sheet from './vpn.css?inline';

const PANEL = { name: 'vpn', title: 'VPN', icon: ShieldCheck };
const MAX_ADDRESSES = 4;

type Props = PanelProps<typeof declared>;

function VpnPanel({ data: { vpn, links, profiles }, act }: Props): ReactNode {
  if (vpn?.status !== 'ok') return <EmptyPanel {...PANEL} reading={vpn} />;
  const hasProfiles = profiles?.status === 'ok' && profiles.value.length > 0;
  return (
    // The list shows its own failures.
    <ActionFailure value={undefined}>
      <Panel {...PANEL} icon={links.length === 0 ? ShieldOff : ShieldCheck}>
        {hasProfiles && <VpnList profiles={profiles.value} act={act} />}
        {profiles?.status === 'error' && <Problem reading={profiles} />}
        {links.map((link) => (
          <Link key={link.name} {...link} />
        ))}
        {links.length === 0 && !hasProfiles && <p className="muted">No link is up.</p>}
      </Panel>
    </ActionFailure>
  );
}

function Link(link: Props['data']['links'][number]): ReactNode {
  const { name, kind, addresses, traffic, leaks, rxBytesPerSecond, txBytesPerSecond } = link;
  return (
    <div className="vpn-link panel-section" data-link={name}>
      <div className="item-line">
        <h3 className="item-name">
          <bdi>{name}</bdi>
        </h3>
        <span className="item-note">{kind}</span>
        <Rates
          rates={[
            { mark: <ArrowDown aria-label="Received" />, bytesPerSecond: rxBytesPerSecond },
            { mark: <ArrowUp aria-label="Sent" />, bytesPerSecond: txBytesPerSecond },
          ]}
        />
      </div>
      <p data-state={leaks ? 'degraded' : undefined}>{traffic}.</p>
      {addresses.length > 0 && (
        <p className="item-details">
          {addresses.slice(0, MAX_ADDRESSES).map(({ address, prefixLength }) => (
            <span key={address}>
              {address}/{prefixLength}
            </span>
          ))}
          {addresses.length > MAX_ADDRESSES && <span>and {addresses.length - MAX_ADDRESSES} more</span>}
        </p>
      )}
    </div>
  );
}

export default { title: PANEL.title, Content: VpnPanel, sheet: sheet + listSheet } satisfies PanelDrawing<
  typeof declared
>;
