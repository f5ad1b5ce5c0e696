import type { ReactNode } from 'react';
import type { VpnProfile } from '../../../collectors/network-manager/vpn-profiles';
import { Switch } from '../parts/Switch';
import { useFailure, type Act } from './failure';

export function VpnList({ profiles, act }: { profiles: VpnProfile[]; act: Act<'set_vpn'> }): ReactNode {
  const [run, failure] = useFailure(act);
  return (
    <div className="vpn-profiles">
      {profiles.map(({ uuid, name, isWireGuard, state }) => (
        <label key={uuid} className="vpn-profile item-line">
          <bdi className="item-name">{name}</bdi>
          <span className="item-note">
            {state === 'connecting' ? 'Connecting…' : isWireGuard && 'WireGuard'}
          </span>
          <Switch label={name} isOn={state !== 'off'} onChange={(on) => run('set_vpn', { uuid, on })} />
        </label>
      ))}
      {failure}
    </div>
  );
}
