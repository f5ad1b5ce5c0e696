import { ShieldCheck, ShieldOff, Wifi, WifiOff } from 'lucide-react';
import type { ReactNode } from 'react';
import type declared from '../../../blocks/quick-settings/panel';
import type { WifiValue } from '../../../collectors/wifi';
import { valueOf } from '../../../system/data/value-of';
import type { PanelProps } from '../drawing';
import { useFailure } from '../network/failure';
import { VpnProfilesPanel, WifiPanel } from '../network/ListPanels';
import { EmptyPanel } from '../parts/Panel';
import { summaryOf, Tile } from './Tile';

type Props = Pick<PanelProps<typeof declared>, 'data' | 'act'>;

function noteOn({ power, networks }: WifiValue): string {
  if (power !== 'on') return power === 'off' ? 'Off' : 'Blocked';
  const current = networks.find(({ state }) => state !== 'idle');
  if (current?.state === 'connecting') return 'Connecting…';
  return current?.state === 'portal' ? 'Sign-in needed' : (current?.name ?? 'Not connected');
}

export function NetworkTiles({ data: { wifi, vpnProfiles }, act }: Props): ReactNode {
  const [run, failure] = useFailure<'set_wifi' | 'set_vpn'>(act);
  return (
    <>
      <Tile
        title="Wi-Fi"
        page="wifi"
        reading={wifi}
        look={(value) => ({
          icon: value.power === 'on' ? Wifi : WifiOff,
          isOn: value.power === 'on',
          note: noteOn(value),
          toggle: () => run('set_wifi', { on: value.power !== 'on' }),
        })}
      />
      <Tile
        title="VPN"
        page="vpn"
        reading={valueOf(vpnProfiles)?.length === 0 ? undefined : vpnProfiles}
        look={(profiles) => {
          const active = profiles.filter(({ state }) => state !== 'off');
          const isOn = active.length > 0;
          // Which of several to turn on is the user's choice, so the tile then opens the list.
          const switched = isOn || profiles.length > 1 ? active : profiles;
          const toggle = (): void => switched.forEach(({ uuid }) => void run('set_vpn', { uuid, on: !isOn }));
          return {
            icon: isOn ? ShieldCheck : ShieldOff,
            isOn,
            note: active.some(({ state }) => state === 'connecting')
              ? 'Connecting…'
              : (summaryOf(active) ?? 'Off'),
            toggle: switched.length > 0 ? toggle : undefined,
          };
        }}
      />
      {failure}
    </>
  );
}

/** The list behind either tile. It keeps its header, and so the way back, when the service goes. */
export function NetworkPage({ page, data: { wifi, vpnProfiles }, act }: Props & { page: string }): ReactNode {
  if (page === 'wifi') {
    if (wifi?.status === 'ok') return <WifiPanel wifi={wifi} act={act} />;
    return <EmptyPanel name="wifi" title="Wi-Fi" icon={Wifi} reading={wifi} />;
  }
  if (valueOf(vpnProfiles)?.length) return <VpnProfilesPanel profiles={vpnProfiles} act={act} />;
  return <EmptyPanel name="vpn-profiles" title="VPN" icon={ShieldOff} reading={vpnProfiles} />;
}
