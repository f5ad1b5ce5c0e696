/** The `[bar]` options for what shows above the windows. */
export const overlayOptions = {};
