import { descriptionOfI3Font, familyNames, parseFontDescription, toSpans } from '../../format/pango';
import { orderFonts } from '../../system/fonts/fontconfig';
import { codePointName, DRAWN_SEPARATOR } from '../../system/fonts/missing-glyphs';
import { availabilityOf, textFamilies } from '../../system/fonts/names';
import { fine, note, problem, type Finding } from './finding';
import { findFontUses, type FontUses } from './font-uses';
import type { ManagerFacts } from './i3';

/** Latin-1, which the bundled font has, and what is never drawn. */
const NEEDS_NO_FONT = /[\0-\xff\p{Default_Ignorable_Code_Point}\p{White_Space}]/u;
const RESTART = 'then run "i3-msg restart"';

export async function checkFonts(
  configPath: string | undefined,
  i3: ManagerFacts | undefined,
): Promise<Finding[]> {
  try {
    const uses = await findFontUses(configPath, i3);
    const findings = [...coreFonts(uses), ...missingFamilies(uses), ...missingGlyphs(uses)];
    if (findings.length === 0)
      findings.push(fine('fonts', 'every font and glyph in the configs is installed'));
    return [...findings, ...uncheckedOutput(uses)];
  } catch (error) {
    return [note('fonts', `not checked: ${(error as Error).message}`)];
  }
}

function uncheckedOutput({ commands }: FontUses): Finding[] {
  if (commands.length === 0) return [];
  const names = [...new Set(commands)].join(' and ');
  return [
    note(
      'fonts',
      `not checked: the output of ${names}\nFor an icon that shows as a box, the running bar logs "no installed font has U+..."`,
    ),
  ];
}

function coreFonts({ fonts }: FontUses): Finding[] {
  const names = new Set(fonts.map(({ written }) => written).filter((font) => !/^(pango|xft):/.test(font)));
  return Array.from(names, (name) =>
    note(
      'fonts',
      `"${name}" is an X core font, which Lintel cannot draw`,
      'name a font as in "font pango:DejaVu Sans Mono 10"',
    ),
  );
}

function missingFamilies({ fonts, texts }: FontUses): Finding[] {
  const placeByName = new Map<string, string>();
  const add = (list: string | undefined, place: string): void => {
    for (const name of familyNames(list ?? '')) if (!placeByName.has(name)) placeByName.set(name, place);
  };
  for (const { written, place } of fonts)
    add(parseFontDescription(descriptionOfI3Font(written) ?? '').fontFamily, place);
  for (const { written, place } of texts)
    for (const { style } of toSpans([written], true)) add(style?.fontFamily, place);

  return [...placeByName].flatMap(([name, place]) => {
    const availability = availabilityOf(name);
    if (availability === 'installed') return [];
    if (availability === 'undrawable') {
      return problem('fonts', {
        cause: `"${name}" (${place}) is a bitmap or Type 1 font, which Lintel cannot draw there`,
        fix: `name a bitmap font in the fonts option, or install a TrueType or OpenType version, ${RESTART}`,
      });
    }
    const [standIn] = textFamilies([name]);
    return problem('fonts', {
      cause: `"${name}" (${place}) is not installed${standIn ? `; fontconfig offers ${standIn} for it` : ''}`,
      fix: `install it, or write a name that "fc-list : family" lists, ${RESTART}`,
    });
  });
}

/** One finding for each place, with the glyphs that no place before it has. */
function missingGlyphs({ texts }: FontUses): Finding[] {
  const { fonts } = orderFonts([]);
  const seen = new Set<string>();
  return texts.flatMap(({ written, place, hasFontList }) => {
    const missing: string[] = [];
    for (const character of toSpans([written], true).flatMap(({ text }) => Array.from(text))) {
      if (NEEDS_NO_FONT.test(character) || DRAWN_SEPARATOR.test(character) || seen.has(character)) continue;
      seen.add(character);
      const codePoint = character.codePointAt(0) ?? 0;
      if (!fonts.some((font) => font.has(codePoint) && (hasFontList || font.isDrawable)))
        missing.push(codePointName(character));
    }
    if (missing.length === 0) return [];
    return problem('fonts', {
      cause: `no font has ${missing.join(', ')} (${place})`,
      fix: `install the font that it is from, such as Font Awesome or a Nerd Font, ${RESTART}`,
    });
  });
}
