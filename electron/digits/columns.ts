import type { Region } from './contract';

/** Pixels column after column, so that a run of columns is one stretch of memory. X has them row after row. */
export type Columns = Uint32Array;

const MAX_REMEMBERED = 12;

/** Turning a picture is most of a survey's work, and most pictures are as on the other bar or as the last time. */
const remembered: { rows: Buffer; width: number; columns: Columns }[] = [];

export function columnsOf(rows: Buffer, width: number): Columns {
  const at = remembered.findIndex((each) => each.width === width && each.rows.equals(rows));
  const [known] = at < 0 ? [] : remembered.splice(at, 1);
  const columns = known?.columns ?? transposed(new Uint32Array(Uint8Array.from(rows).buffer), width);
  if (remembered.push({ rows, width, columns }) > MAX_REMEMBERED) remembered.shift();
  return columns.slice();
}

export function rowsOf(columns: Columns, height: number): Buffer {
  return Buffer.from(transposed(columns, height).buffer);
}

/** Whether a column has one colour in all the rows that digits can reach. */
export function isBare(
  pixels: Columns,
  column: number,
  { area, rows }: Pick<Region, 'area' | 'rows'>,
): boolean {
  const part = pixels.subarray(column * area.height + rows[0], column * area.height + rows[1]);
  return part.every((pixel) => pixel === part[0]);
}

export function isSame(one: Columns, other: Columns): boolean {
  return Buffer.compare(bytesOf(one), bytesOf(other)) === 0;
}

function bytesOf({ buffer, byteOffset, byteLength }: Columns): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** `length` is that of a line as it comes. */
function transposed(pixels: Uint32Array, length: number): Uint32Array {
  const count = pixels.length;
  const turned = new Uint32Array(count);
  for (let start = 0, to = 0; start < length; start++)
    for (let from = start; from < count; from += length) turned[to++] = pixels[from] as number;
  return turned;
}
