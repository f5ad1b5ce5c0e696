import { blockDefaultOptions } from '../../../../blocks/common-options';
import { ConfiguredBlock } from '../../../../blocks/configured-block';
import { withDefaults } from '../../../../blocks/options';
import { ok } from '../../../../collectors/reading';
import { isMarked, type Marks, type Text } from '../../../../format/text';
import { read } from '../../../testing/read-text';

export const BAR = 'foreground = #eeeeee\nbackground = #101010\nline-size = 3\nline-color = #00ffff';

/** A config whose bar has the one module `m`. Lines may be separated by ` ; `. */
export function readOne(type: string, lines = '', bar = '') {
  return read(
    `[bar/b]\n${BAR}\n${bar}\nmodules-left = m\n[module/m]\ntype = ${type}\n${lines.replaceAll(' ; ', '\n')}\n`,
  );
}

export function blockOf(type: string, lines = ''): any {
  return new ConfiguredBlock(
    '0',
    readOne(type, lines).config.blocks[0]!,
    withDefaults(blockDefaultOptions, {}),
  );
}

export function shown(type: string, lines: string, reading: object): string {
  return sketch(blockOf(type, lines).render(ok(reading))?.text ?? []);
}

/** A text with each styled run as `[look|text]`, and a gap as `<pixels>`. */
export function sketch(text: Text): string {
  const runs: { look: string; text: string }[] = [];
  const add = (pieces: Text, marks: Marks): void => {
    for (const piece of pieces) {
      if (isMarked(piece)) {
        add(piece.text, { ...marks, ...piece.marks });
        continue;
      }
      const gap = typeof piece !== 'string' && piece.drawing?.kind === 'gap' && `<${piece.drawing.pixels}>`;
      const characters = gap || (typeof piece === 'string' ? piece : piece.outside);
      const last = runs.at(-1);
      if (last?.look === lookOf(marks)) last.text += characters;
      else if (characters !== '') runs.push({ look: lookOf(marks), text: characters });
    }
  };
  add(text, {});
  return runs.map((run) => (run.look ? `[${run.look}|${run.text}]` : run.text)).join('');
}

function lookOf({ color, background, fontNumber, bottomLine, topLine }: Marks): string {
  const parts = { F: color, B: background, T: fontNumber, u: bottomLine, o: topLine };
  return Object.entries(parts)
    .flatMap(([letter, mark]) =>
      mark ? letter + String(mark === true ? '#00ffff' : mark).toLowerCase() : [],
    )
    .join(' ');
}
