/** The `[bar]` options that concern the bar as a whole. */
export const frameOptions = {};
