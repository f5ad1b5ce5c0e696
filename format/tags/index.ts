import fnv1a from '@sindresorhus/fnv1a';
import { gapOf, type Piece, type Text } from '../text';
import { bindingOfCommand } from './actions';
import { commandsOf, marksOf, NEW_PEN, offsetOf, withTag, type Pen } from './pen';
import { readTags } from './read';

/** A script's line, with its tags as spans. All else in it is outside text. */
export function taggedText(line: string): Text {
  const pieces: Piece[] = [];
  let pen = NEW_PEN;
  for (const part of readTags(line)) {
    if (typeof part === 'string') pieces.push(drawnWith(pen, { outside: part }));
    else
      for (const tag of part) {
        const pixels = offsetOf(tag);
        if (pixels !== 0) pieces.push(drawnWith(pen, gapOf(pixels)));
        pen = withTag(pen, tag);
      }
  }
  return pieces;
}

function drawnWith(pen: Pen, piece: Piece): Piece {
  const marks = marksOf(pen);
  const commands = commandsOf(pen);
  if (commands.length === 0) return Object.keys(marks).length > 0 ? { marks, text: [piece] } : piece;
  const buttons = Object.fromEntries(
    commands.map(([button, command]) => [button, bindingOfCommand(command)]),
  );
  // The id follows from the commands, so a click that crosses an update never runs another.
  return {
    marks: { ...marks, id: `tag:${fnv1a(JSON.stringify(commands)).toString(36)}` },
    buttons,
    text: [piece],
  };
}
