import { option } from '../blocks/options';

/** The `[bar]` options that concern the bar as a whole. */
export const frameOptions = {
  fonts: option.list(
    [],
    'In place of `font`: [fontconfig patterns](configuration.md#a-list-of-fonts) such as `Fira Sans:size=10;2`. Each character is drawn in the first that has it.',
  ),
};
