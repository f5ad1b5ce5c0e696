import type { WifiAction } from '../../collectors/wifi';
import type { Effect } from '../action';
import { option, required, type Options, type OptionSpecs } from '../options';

const ID = { id: required(option.text(undefined, "The network's id in the list.")) };
const NAME = { name: required(option.text(undefined, "The network's name.")) };
const PASSWORD = { password: option.text(undefined, 'Its password.') };
const ON = { on: required(option.flag(undefined, 'Whether to turn it on.')) };
const VPN = { uuid: required(option.text(undefined, "The profile's UUID.")), ...ON };

/** It asks nothing of its block, and so fits any. */
interface LooseAction<Takes extends OptionSpecs> {
  doc: string;
  takes: Takes;
  run(context: { args: Options<Takes> }): Effect<never>;
}

function onWifi<Takes extends OptionSpecs>(
  doc: string,
  takes: Takes,
  act: (args: Options<Takes>) => WifiAction,
): LooseAction<Takes> {
  return { doc, takes, run: ({ args }) => ({ on: 'wifi', act: act(args) }) };
}

const setVpn: LooseAction<typeof VPN> = {
  doc: 'Connects or disconnects a VPN profile.',
  takes: VPN,
  run: ({ args }) => ({ on: 'vpn_profiles', act: args }),
};

export const WIFI_ACTIONS = {
  connect: onWifi('Joins a saved or open Wi-Fi network.', NAME, ({ name }) => ({ type: 'joinNamed', name })),
  disconnect: onWifi('Leaves the Wi-Fi network.', {}, () => ({ type: 'disconnect' })),
  toggle_wifi: onWifi('Turns Wi-Fi on or off.', {}, () => ({ type: 'power', on: 'toggle' })),
};

/** The `popoverActions` of a block whose popover has the list of Wi-Fi networks or of VPN profiles. */
export const LIST_ACTIONS = {
  set_wifi: onWifi('Turns Wi-Fi on or off.', ON, ({ on }) => ({ type: 'power', on })),
  join_wifi: onWifi('Joins a network.', { ...ID, ...PASSWORD }, (args) => ({ type: 'join', ...args })),
  join_hidden_wifi: onWifi('Joins a hidden network.', { ...NAME, ...PASSWORD }, (args) => ({
    type: 'joinHidden',
    ...args,
  })),
  leave_wifi: WIFI_ACTIONS.disconnect,
  forget_wifi: onWifi('Forgets a network.', ID, ({ id }) => ({ type: 'forget', id })),
  open_portal: onWifi('Opens the sign-in page.', {}, () => ({ type: 'openPortal' })),
  set_vpn: setVpn,
};
