import type Koffi from 'koffi';
import { koffi } from '../native';

declare const pointer: unique symbol;
type Pointer = { [pointer]: true };

const RESULT_MATCH = 0;
const MATCH_PATTERN = 0;
const SLANTS: Record<string, number> = { italic: 100, oblique: 110 };
const WIDTHS: Record<string, number> = {
  'ultra-condensed': 50,
  'extra-condensed': 63,
  condensed: 75,
  'semi-condensed': 87,
  'semi-expanded': 113,
  expanded: 125,
  'extra-expanded': 150,
  'ultra-expanded': 200,
};

let library: ReturnType<typeof Koffi.load> | undefined;

/** A function of libfontconfig, given by its C prototype and bound at its first call. */
function bind<Result>(prototype: string): (...args: unknown[]) => Result {
  let bound: ((...args: unknown[]) => Result) | undefined;
  return (...args) => {
    library ??= koffi().load('libfontconfig.so.1');
    bound ??= library.func(prototype) as (...args: unknown[]) => Result;
    return bound(...args);
  };
}

const holdConfig = bind<Pointer>('void *FcConfigReference(void *)');
const createPattern = bind<Pointer>('void *FcPatternCreate()');
const destroyPattern = bind('void FcPatternDestroy(void *)');
const addString = bind('int FcPatternAddString(void *, const char *, const char *)');
const addDouble = bind('int FcPatternAddDouble(void *, const char *, double)');
const getString = bind('int FcPatternGetString(void *, const char *, int, _Out_ const char **)');
const getBool = bind('int FcPatternGetBool(void *, const char *, int, _Out_ int *)');
const getCharSet = bind('int FcPatternGetCharSet(void *, const char *, int, _Out_ void **)');
const hasChar = bind<number>('int FcCharSetHasChar(void *, uint32_t)');
const charSetsEqual = bind<number>('int FcCharSetEqual(void *, void *)');
const weightFromOpenType = bind<number>('int FcWeightFromOpenType(int)');
const substituteConfig = bind('int FcConfigSubstitute(void *, void *, int)');
const substituteDefaults = bind('void FcDefaultSubstitute(void *)');
const sortFonts = bind<Pointer | null>('void *FcFontSort(void *, void *, int, void *, _Out_ int *)');
const parseName = bind<Pointer | null>('void *FcNameParse(const char *)');
const matchFont = bind<Pointer | null>('void *FcFontMatch(void *, void *, _Out_ int *)');
const formatPattern = bind<Pointer | null>('void *FcPatternFormat(void *, const char *)');
const freeString = bind('void FcStrFree(void *)');
export const weightToOpenType = bind<number>('int FcWeightToOpenType(int)');
const destroyFontSet = bind('void FcFontSetDestroy(void *)');

function stringsOf(pattern: Pointer, property: string): string[] {
  const strings: string[] = [];
  const out = [''];
  while (getString(pattern, property, strings.length, out) === RESULT_MATCH) strings.push(out[0] ?? '');
  return strings;
}

/** One installed face. Its pattern belongs to fontconfig's list of fonts, which lives as long as the process. */
export class Font {
  private charSet: Pointer | null | undefined;
  private names: string[] | undefined;

  constructor(private readonly pattern: Pointer) {}

  get families(): string[] {
    return stringsOf(this.pattern, 'family');
  }

  get file(): string {
    return stringsOf(this.pattern, 'file')[0] ?? '';
  }

  /** The names that are this face's alone: its PostScript name, then its full name. */
  get uniqueNames(): string[] {
    return (this.names ??= ['postscriptname', 'fullname'].flatMap((name) =>
      stringsOf(this.pattern, name).slice(0, 1),
    ));
  }

  /** Chromium draws neither bitmap nor Type 1 fonts. */
  get isDrawable(): boolean {
    const scalable = [0];
    getBool(this.pattern, 'scalable', 0, scalable);
    return scalable[0] === 1 && /^(TrueType|CFF)$/.test(stringsOf(this.pattern, 'fontformat')[0] ?? '');
  }

  has(codePoint: number): boolean {
    const characters = this.characters();
    return characters !== null && hasChar(characters, codePoint) === 1;
  }

  hasSameCharacters(other: Font): boolean {
    return charSetsEqual(this.characters(), other.characters()) === 1;
  }

  private characters(): Pointer | null {
    if (this.charSet === undefined) {
      const out: (Pointer | null)[] = [null];
      getCharSet(this.pattern, 'charset', 0, out);
      this.charSet = out[0] ?? null;
    }
    return this.charSet;
  }
}

export interface FontOrder {
  /** The families that were asked for, and those that the aliases add, best first. */
  families: string[];
  /** Every installed font, best first. A character is drawn with the first that has it. */
  fonts: Font[];
}

/** Held for good: GTK may replace the current configuration, which would free the fonts that we point to. */
let config: Pointer | undefined;
const fontByAddress = new Map<bigint, Font>();

/** What chooses a face within a family, in CSS's values. */
export interface FontVariant {
  weight: number;
  style: string;
  stretch: string;
}

export const PLAIN: FontVariant = { weight: 400, style: 'normal', stretch: 'normal' };

/** Asks fontconfig what Pango asks it for a list of families. Throws if libfontconfig is missing. */
export function orderFonts(families: readonly string[], { weight, style, stretch } = PLAIN): FontOrder {
  config ??= holdConfig(null);
  const pattern = createPattern();
  for (const family of families) addString(pattern, 'family', family);
  addDouble(pattern, 'weight', weightFromOpenType(weight));
  addDouble(pattern, 'slant', SLANTS[style] ?? 0);
  addDouble(pattern, 'width', WIDTHS[stretch] ?? 100);
  substituteConfig(config, pattern, MATCH_PATTERN);
  substituteDefaults(pattern);
  const set = sortFonts(config, pattern, 0, null, [0]);
  const order = { families: stringsOf(pattern, 'family'), fonts: set ? fontsOf(set) : [] };
  if (set) destroyFontSet(set);
  destroyPattern(pattern);
  return order;
}

function fontsOf(set: Pointer): Font[] {
  const { decode, address, array } = koffi();
  // struct FcFontSet { int nfont; int sfont; FcPattern **fonts; }
  const count = decode(set, 'int') as number;
  if (count === 0) return [];
  const patterns = decode(decode(set, 8, 'void *'), array('void *', count, 'Array')) as Pointer[];
  return patterns.map((pattern) => {
    const font = fontByAddress.get(address(pattern)) ?? new Font(pattern);
    fontByAddress.set(address(pattern), font);
    return font;
  });
}

/** The one font that a pattern such as `Hack:bold:size=9` leads to, in the notation of `fc-match --format`. */
export function describeMatch(name: string, format: string): string | undefined {
  config ??= holdConfig(null);
  const pattern = parseName(name);
  if (!pattern) return undefined;
  // In polybar's order, which works the points out before any rule can set another dpi.
  substituteDefaults(pattern);
  substituteConfig(config, pattern, MATCH_PATTERN);
  const match = matchFont(config, pattern, [0]);
  destroyPattern(pattern);
  return describeOnce(match, format);
}

/** The same for what the pattern itself says. */
export function describePattern(name: string, format: string): string | undefined {
  return describeOnce(parseName(name), format);
}

/** Frees the pattern. */
function describeOnce(pattern: Pointer | null, format: string): string | undefined {
  if (!pattern) return undefined;
  const text = formatPattern(pattern, format);
  const description = text ? (koffi().decode(text, 'char', -1) as string) : undefined;
  if (text) freeString(text);
  destroyPattern(pattern);
  return description;
}
