const BAR_CELLS = 30;

/** `[=====     ]  50%  52 of 104 MB`; only the megabytes if the total is unknown (0). */
function progressLine(doneBytes: number, totalBytes: number): string {
  const megabytes = (bytes: number): number => Math.round(bytes / 1e6);
  if (!(totalBytes > 0)) return `${megabytes(doneBytes)} MB`;
  const share = Math.min(1, doneBytes / totalBytes);
  const bar = '='.repeat(Math.floor(share * BAR_CELLS)).padEnd(BAR_CELLS);
  const percent = String(Math.floor(share * 100)).padStart(3);
  return `[${bar}] ${percent}%  ${megabytes(doneBytes)} of ${megabytes(totalBytes)} MB`;
}

/** Passes a download through and draws its progress. A log gets only the last state. */
export async function* withProgress(
  chunks: AsyncIterable<Uint8Array>,
  totalBytes: number,
): AsyncGenerator<Uint8Array> {
  const { stderr } = process;
  let doneBytes = 0;
  let shown = '';
  try {
    for await (const chunk of chunks) {
      doneBytes += chunk.length;
      const line = progressLine(doneBytes, totalBytes);
      if (stderr.isTTY && line !== shown) stderr.write(`\r${line}`);
      shown = line;
      yield chunk;
    }
  } finally {
    stderr.write(stderr.isTTY ? '\n' : `${shown}\n`);
  }
}
