import { koffi, nativeLibrary } from '../native';

const LOAD_NO_HINTING = 2;
/** FreeType counts in 64ths of a pixel. */
const UNITS_PER_PIXEL = 64;
/** By `FT_Pixel_Mode`. */
const BITS_PER_PIXEL: Record<number, number> = { 1: 1, 2: 8, 3: 2, 4: 4 };

const call = nativeLibrary('libfreetype.so.6', 'FT_', [
  'int FT_Init_FreeType(_Out_ void **)',
  'int FT_Done_FreeType(void *)',
  'int FT_New_Face(void *, const char *, long, _Out_ void **)',
  'int FT_Set_Pixel_Sizes(void *, uint, uint)',
  'uint FT_Get_Char_Index(void *, ulong)',
  'int FT_Load_Glyph(void *, uint, int32_t)',
]);

/** One face of a font file, at a size in pixels. */
export interface Face {
  file: string;
  index: number;
  pixels: number;
}

/** In whole pixels. */
export interface Glyph {
  advance: number;
  /** The pixels of a bitmap as an SVG path, which starts on the baseline. An outline has none. */
  path: string;
}

interface Slot {
  advance: [x: number, y: number];
  bitmap: { rows: number; width: number; pitch: number; buffer: unknown; mode: number };
  left: number;
  top: number;
}

/** FreeType's records, up to the last field that is read here. */
function declareRecords(): Record<'face' | 'size' | 'slot', ReturnType<ReturnType<typeof koffi>['struct']>> {
  const { struct, array } = koffi();
  const [pointers, longs] = [
    (count: number) => array('void *', count),
    (count: number) => array('long', count),
  ];
  return {
    face: struct({
      counts: longs(5),
      names: pointers(2),
      sizeCount: 'int',
      sizes: 'void *',
      charmapCount: 'int',
      charmaps: 'void *',
      generic: pointers(2),
      bounds: longs(4),
      metrics: array('short', 8),
      slot: 'void *',
      size: 'void *',
    }),
    size: struct({
      owners: pointers(3),
      pixelsPerEm: array('ushort', 2),
      scales: longs(2),
      ascender: 'long',
      descender: 'long',
    }),
    slot: struct({
      owners: pointers(3),
      index: 'uint',
      generic: pointers(2),
      metrics: longs(10),
      advance: array('long', 2, 'Array'),
      format: 'int',
      bitmap: struct({
        rows: 'uint',
        width: 'uint',
        pitch: 'int',
        buffer: 'void *',
        grays: 'ushort',
        mode: 'uchar',
        palette: 'void *',
      }),
      left: 'int',
      top: 'int',
    }),
  };
}

let records: ReturnType<typeof declareRecords> | undefined;

/**
 * Reads those of the characters that a face has. `middle` is how far the middle of its line lies above the baseline.
 * Gives `undefined` for a file that cannot be read, or that has no bitmaps of that size.
 */
export function readGlyphs(
  { file, index, pixels }: Face,
  characters: readonly string[],
): { middle: number; glyphs: Record<string, Glyph> } | undefined {
  records ??= declareRecords();
  const { decode } = koffi();
  const [library, face] = [[null], [null]];
  if (call('Init_FreeType', library) !== 0) return undefined;
  try {
    if (call('New_Face', library[0], file, index, face) !== 0) return undefined;
    if (call('Set_Pixel_Sizes', face[0], 0, pixels) !== 0) return undefined;
    const { slot, size } = decode(face[0], records.face) as { slot: unknown; size: unknown };
    const { ascender, descender } = decode(size, records.size) as { ascender: number; descender: number };
    const glyphs: Record<string, Glyph> = {};
    // A compressed file is unpacked from its start for each step back.
    for (const character of characters.toSorted()) {
      const glyphIndex = call('Get_Char_Index', face[0], character.codePointAt(0));
      if (glyphIndex === 0 || call('Load_Glyph', face[0], glyphIndex, LOAD_NO_HINTING) !== 0) continue;
      const loaded = decode(slot, records.slot) as Slot;
      glyphs[character] = { advance: Math.round(loaded.advance[0] / UNITS_PER_PIXEL), path: pathOf(loaded) };
    }
    return { middle: (ascender + descender) / 2 / UNITS_PER_PIXEL, glyphs };
  } finally {
    call('Done_FreeType', library[0]);
  }
}

/** A rectangle for each run of set pixels in a row. A grey pixel is set if it is at least half dark. */
function pathOf({ bitmap: { rows, width, pitch, buffer, mode }, left, top }: Slot): string {
  const bits = BITS_PER_PIXEL[mode];
  if (!buffer || !bits) return '';
  const bytes = koffi().decode(buffer, 'uint8_t', rows * pitch) as Uint8Array;
  const bitAt = (at: number): number => ((bytes[at >> 3] ?? 0) >> (7 - (at & 7))) & 1;
  let path = '';
  for (let y = 0; y < rows; y++) {
    const row = Array.from({ length: width }, (_, x) => bitAt(y * pitch * 8 + x * bits)).join('');
    for (const { 0: run, index: x } of row.matchAll(/1+/g))
      path += `M${left + x} ${y - top}h${run.length}v1h-${run.length}z`;
  }
  return path;
}
