import { option } from '../blocks/options';

/** The `[bar]` options for what shows above the windows. */
export const overlayOptions = {
  reveal: option.flag(false, "In hide mode, shows the bar when the pointer rests at the screen's edge."),
  osd: option.flag(
    false,
    'Shows each change of the volume or the brightness in an [on-screen display](overlays.md#the-on-screen-display).',
  ),
  osd_position: option.choice(
    ['top', 'center', 'bottom'],
    'bottom',
    'Where that display is on the focused output.',
  ),
  osd_duration: option.number(1.5, 'The seconds for which it stays after the last change.', {
    min: 0.2,
    max: 60,
  }),
};
