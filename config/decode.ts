import { isUtf8 } from 'node:buffer';
import type { Problems } from './problems';

// What Windows-1252 has at 0x80 to 0x9F, where Latin-1 has controls. Node 20's TextDecoder mixes the two up.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
/** What has the shape of one UTF-8 character, or else one byte. */
const NOT_ASCII = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** A file's text with `\n` line ends, whichever way an editor saved it. */
export function decode(bytes: Buffer, problems: Problems): string {
  const text = (decodeUtf16(bytes) ?? decodeEightBit(bytes, problems))
    .replace(/^\uFEFF/, '')
    .replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)))
    // DOS editors end a file with Ctrl-Z.
    .replace(/\x1a\n?$/, '');
  const nul = text.indexOf('\0');
  if (nul < 0) return text;
  problems.error(text.slice(0, nul).split('\n').length, 'this is not a text file; save it as UTF-8');
  return '';
}

/** UTF-8 where that is valid, else Latin-1: one old comment must not garble the icons around it. */
export function decodeLeniently(bytes: Buffer): string {
  return bytes.toString('latin1').replace(NOT_ASCII, (run) => {
    const character = Buffer.from(run, 'latin1');
    if (isUtf8(character)) return character.toString();
    return run.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252.charAt(control.charCodeAt(0) - 0x80));
  });
}

/** Without a byte-order mark, the zero half of the first character gives UTF-16 away: a config starts in ASCII. */
function decodeUtf16(bytes: Buffer): string | undefined {
  if (bytes.length < 2 || bytes.length % 2 !== 0) return undefined;
  const first = bytes.readUInt16BE(0);
  if (first === 0xfffe || bytes[1] === 0) return bytes.toString('utf16le');
  if (first === 0xfeff || bytes[0] === 0) return Buffer.from(bytes).swap16().toString('utf16le');
  return undefined;
}

function decodeEightBit(bytes: Buffer, problems: Problems): string {
  if (isUtf8(bytes)) return bytes.toString();
  const lines = bytes.toString('latin1').split(/\r?\n|\r/);
  problems.warn(
    lines.findIndex((line) => !isUtf8(Buffer.from(line, 'latin1'))) + 1,
    'this line is not UTF-8 and is read as Latin-1; if letters look wrong, save the file as UTF-8',
  );
  return decodeLeniently(bytes);
}
