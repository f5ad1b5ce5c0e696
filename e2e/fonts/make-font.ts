import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

interface FontOptions {
  family: string;
  characters: string;
  /** Of every glyph, in ems. A test can tell by it which font drew a character. */
  advance?: number;
  weight?: number;
}

const EM = 1000;

const words = (...values: number[]) =>
  Buffer.from(values.flatMap((value) => [(value >> 8) & 0xff, value & 0xff]));
const longs = (...values: number[]) => words(...values.flatMap((value) => [value >>> 16, value]));

/** Puts a TrueType font into a home's font folder. Each of its characters is one filled rectangle. */
export function installFont(home: string, file: string, options: FontOptions): void {
  const path = join(home, '.local/share/fonts', file);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, fontFile(tablesOf(options)));
}

/** Likewise a BDF font of 10 pixels. Each glyph is rows of `#` and `-`, of which the last lies below the baseline. */
export function installBitmapFont(home: string, family: string, glyphs: Record<string, string[]>): void {
  const characters = Object.entries(glyphs).flatMap(([character, rows]) => {
    const [codePoint, width] = [character.codePointAt(0), rows[0]!.length];
    const hex = (row: string) =>
      parseInt(
        row.padEnd(16, '-').replace(/./g, (dot) => (dot === '#' ? '1' : '0')),
        2,
      )
        .toString(16)
        .padStart(4, '0')
        .slice(0, width > 8 ? 4 : 2);
    const metrics = `SWIDTH ${width * 100} 0\nDWIDTH ${width} 0\nBBX ${width} ${rows.length} 0 -1`;
    return [
      `STARTCHAR c${codePoint}\nENCODING ${codePoint}\n${metrics}\nBITMAP`,
      ...rows.map(hex),
      'ENDCHAR',
    ];
  });
  const properties = [
    `FAMILY_NAME "${family}"`,
    'PIXEL_SIZE 10',
    'FONT_ASCENT 8',
    'FONT_DESCENT 2',
    'CHARSET_REGISTRY "ISO10646"',
    'CHARSET_ENCODING "1"',
  ];
  const files = {
    [`.local/share/fonts/${family}.bdf`]: [
      `STARTFONT 2.1\nFONT ${family}\nSIZE 10 72 72\nFONTBOUNDINGBOX 16 10 0 -2`,
      `STARTPROPERTIES ${properties.length}`,
      ...properties,
      'ENDPROPERTIES',
      `CHARS ${Object.keys(glyphs).length}`,
      ...characters,
      'ENDFONT\n',
    ].join('\n'),
    // Debian hides bitmap fonts until the user asks for them.
    '.config/fontconfig/conf.d/10-bitmaps.conf':
      '<fontconfig><selectfont><acceptfont><pattern><patelt name="scalable"><bool>false</bool></patelt></pattern></acceptfont></selectfont></fontconfig>',
  };
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(home, file)), { recursive: true });
    writeFileSync(join(home, file), text);
  }
}

function tablesOf({ family, characters, advance = 1, weight = 400 }: FontOptions): Record<string, Buffer> {
  const [width, height] = [advance * EM, 700];
  const codePoints = Array.from(characters, (each) => each.codePointAt(0)!).sort((a, b) => a - b);
  const style = weight === 400 ? 'Regular' : `W${weight}`;
  const onCurve = Buffer.from([1, 1, 1, 1]);
  const glyph = Buffer.concat([
    words(1, 0, 0, width, height, 3, 0),
    onCurve,
    words(0, 0, width, 0, 0, height, 0, -height),
  ]);
  const groups = codePoints.flatMap((codePoint) => [codePoint, codePoint, 1]);
  return {
    'OS/2': Buffer.concat([
      words(1, width, weight, 5),
      Buffer.alloc(54),
      words(0x40, 0, 0xffff, 800, -200, 0, 800, 200),
      longs(1, 0),
    ]),
    cmap: Buffer.concat([
      words(0, 1, 3, 10, 0, 12, 12, 0),
      longs(16 + groups.length * 4, 0, codePoints.length, ...groups),
    ]),
    glyf: glyph,
    head: Buffer.concat([
      longs(0x10000, 0x10000, 0, 0x5f0f3cf5),
      words(3, EM),
      Buffer.alloc(16),
      words(0, 0, width, height, 0, 8, 2, 0, 0),
    ]),
    hhea: words(1, 0, 800, -200, 0, width, 0, 0, width, 1, 0, 0, 0, 0, 0, 0, 0, 2),
    hmtx: words(width, 0, width, 0),
    loca: words(0, 0, glyph.length / 2),
    maxp: words(1, 0, 2, 4, 1, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0),
    name: nameTable({
      1: family,
      2: style,
      4: `${family} ${style}`,
      6: `${family.replaceAll(' ', '')}-${style}`,
    }),
    post: longs(0x30000, 0, 0, 0, 0, 0, 0, 0),
  };
}

function nameTable(nameById: Record<number, string>): Buffer {
  const names = Object.entries(nameById);
  let text = Buffer.alloc(0);
  const records = names.map(([id, name]) => {
    const record = words(3, 1, 0x409, Number(id), name.length * 2, text.length);
    text = Buffer.concat([text, Buffer.from(name, 'utf16le').swap16()]);
    return record;
  });
  return Buffer.concat([words(0, names.length, 6 + names.length * 12), ...records, text]);
}

function fontFile(tables: Record<string, Buffer>): Buffer {
  const entries = Object.entries(tables);
  let body = Buffer.alloc(0);
  const records = entries.map(([tag, table]) => {
    const record = Buffer.concat([
      Buffer.from(tag),
      longs(0, 12 + entries.length * 16 + body.length, table.length),
    ]);
    body = Buffer.concat([body, table, Buffer.alloc(-table.length & 3)]);
    return record;
  });
  return Buffer.concat([words(1, 0, entries.length, 128, 3, entries.length * 16 - 128), ...records, body]);
}
