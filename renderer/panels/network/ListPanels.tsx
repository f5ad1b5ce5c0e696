import { ShieldCheck, Wifi, WifiOff } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ReadingOf } from '../../../blocks/panel';
import { EmptyPanel, Panel } from '../parts/Panel';
import { Switch } from '../parts/Switch';
import { useFailure, type Act } from './failure';
import { VpnList } from './VpnList';
import { WifiList } from './WifiList';

const WIFI = { name: 'wifi', title: 'Wi-Fi', icon: Wifi };
const VPN = { name: 'vpn-profiles', title: 'VPN', icon: ShieldCheck };

/** Nothing without a service that has a Wi-Fi card. */
export function WifiPanel({ wifi, act }: { wifi: ReadingOf<'wifi'>; act: Act }): ReactNode {
  const [run, failure] = useFailure(act);
  if (!wifi || wifi.status === 'absent') return null;
  if (wifi.status === 'error') return <EmptyPanel {...WIFI} reading={wifi} />;
  const { power, networks } = wifi.value;
  const isOn = power === 'on';
  return (
    <Panel
      {...WIFI}
      icon={isOn ? Wifi : WifiOff}
      controls={
        <Switch label="Wi-Fi" isOn={isOn} isMain={!isOn} onChange={(on) => run('set_wifi', { on })} />
      }
    >
      {isOn && <WifiList networks={networks} act={act} />}
      {failure ||
        (!isOn && (
          <p className="muted">Wi-Fi is {power === 'off' ? 'off' : 'turned off by a switch or key'}.</p>
        ))}
    </Panel>
  );
}

/** Nothing without a profile. */
export function VpnProfilesPanel({
  profiles,
  act,
}: {
  profiles: ReadingOf<'vpn_profiles'>;
  act: Act<'set_vpn'>;
}): ReactNode {
  if (profiles?.status !== 'ok' || profiles.value.length === 0) return null;
  return (
    <Panel {...VPN} controls={false}>
      <VpnList profiles={profiles.value} act={act} />
    </Panel>
  );
}
