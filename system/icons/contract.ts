/** Another program's icon, as the page is sent it. */
export interface IconImage {
  /** A `data:` URL of a PNG or SVG image. */
  url: string;
  /** Only its shape counts: it is drawn in the colour of the text around it. */
  symbolic: boolean;
}
