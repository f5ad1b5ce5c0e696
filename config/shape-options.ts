import { option } from '../blocks/options';

export const STYLES = ['flat', 'floating', 'islands', 'powerline'] as const;

const SIDES = { count: 4, min: 0, max: 10_000 };

/** The `[bar]` options for the dock's outline, colours and arrangement. The style decides what is unset. */
export const shapeOptions = {
  style: option.choice(STYLES, 'flat', 'The [shape of the bar](theming.md#styles).'),
  height: option.lengths(
    undefined,
    "The height without padding and border, in pixels or as a share of the monitor's. It follows the font if unset.",
    { count: 1, min: 1, max: 400 },
  ),
  width: option.lengths(undefined, 'The width, such as `"70%"`. The bar is centred between its margins.', {
    count: 1,
    min: 50,
    max: 65_536,
  }),
  margin: option.lengths(
    undefined,
    'The room around the bar: [one to four lengths](theming.md#lengths).',
    SIDES,
  ),
  padding: option.lengths(undefined, "The room inside the bar's border. i3's `padding` if unset.", SIDES),
  radius: option.lengths(undefined, 'How round the corners are, clockwise from the top left.', SIDES),
  border: option.lengths(undefined, 'The width of the border.', SIDES),
  border_color: option.color(undefined, "The border's colour."),
  background: option.color(undefined, "The bar's colour. `#RRGGBBAA` is translucent under a compositor."),
  foreground: option.color(undefined, "The colour of the bar's text."),
  opacity: option.number(undefined, "How opaque the bar's background is under a compositor.", {
    min: 0,
    max: 1,
  }),
  size_pixels: option.choice(
    ['scaled', 'device'],
    'scaled',
    "How the lengths above are counted: in pixels at 96 dpi, or in the screen's own.",
  ),
  reserve: option.flag(
    true,
    'Keeps tiled windows clear of the bar. If off, the bar takes no room and lies beneath the windows.',
  ),
  left: option.list(
    [],
    'What [stands first on the left](theming.md#arrangement): `workspaces`, `mode`, `title`, `tray`, `dashboard`, `blocks`, or the name of a block.',
  ),
  center: option.list([], 'The same for the centre.'),
  right: option.list([], 'The same for the right.'),
  fixed_center: option.flag(
    true,
    'Keeps the centre in the middle of the bar. If off, it lies midway between the left and the right.',
  ),
};
