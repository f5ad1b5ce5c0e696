import { option } from '../blocks/options';

/** The `[bar]` options for what shows above the windows. */
export const overlayOptions = {
  reveal: option.flag(false, "In hide mode, shows the bar when the pointer rests at the screen's edge."),
};
