import { isUtf8 } from 'node:buffer';
import type { Problems } from './problems';

// What Windows-1252 has at 0x80 to 0x9F, where Latin-1 has controls. Node 20's TextDecoder mixes the two up.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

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

/** Bytes as UTF-8 where they are valid, else as Latin-1. */
export function decodeLeniently(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return bytes
    .toString('latin1')
    .replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252.charAt(control.charCodeAt(0) - 0x80));
}

/** Without a byte-order mark, the zero half of the first character gives UTF-16 away: a config starts in ASCII. */
function decodeUtf16(bytes: Buffer): string | undefined {
  if (bytes.length < 2 || bytes.length % 2 !== 0) return undefined;
  const first = bytes.readUInt16BE(0);
  if (first === 0xfffe || bytes[1] === 0) return bytes.toString('utf16le');
  if (first === 0xfeff || bytes[0] === 0) return Buffer.from(bytes).swap16().toString('utf16le');
  return undefined;
}

/** Line by line, because one old comment in Latin-1 must not garble the UTF-8 icons around it. */
function decodeEightBit(bytes: Buffer, problems: Problems): string {
  if (isUtf8(bytes)) return bytes.toString();
  const lines = bytes
    .toString('latin1')
    .split(/\r?\n|\r/)
    .map((line) => Buffer.from(line, 'latin1'));
  problems.warn(
    lines.findIndex((line) => !isUtf8(line)) + 1,
    'this line is not UTF-8 and is read as Latin-1; if letters look wrong, save the file as UTF-8',
  );
  return lines.map(decodeLeniently).join('\n');
}
