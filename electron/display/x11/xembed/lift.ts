const BYTES = 4;

/**
 * Lifts icons off the one colour that they were drawn on. Both pictures are rows of blue, green, red and alpha bytes,
 * and the result's colours are multiplied by their alpha.
 */
export function liftOff(pixels: Buffer, width: number, ground: number): Buffer {
  const count = pixels.length / BYTES;
  const isGround = (at: number): boolean => (pixels.readUInt32LE(at * BYTES) & 0xffffff) === ground;
  const channels = [ground & 0xff, (ground >> 8) & 0xff, ground >> 16];
  const lifted = Buffer.alloc(pixels.length);

  for (let at = 0; at < count; at++) {
    if (isGround(at)) continue;
    const column = at % width;
    const neighbours = [at - width, at + width, column > 0 ? at - 1 : -1, column < width - 1 ? at + 1 : -1];
    const isEdge = neighbours.some((other) => other >= 0 && other < count && isGround(other));
    const colors = channels.map((_, channel) => pixels[at * BYTES + channel] ?? 0);
    // A smoothed edge holds some of the ground, so it gets the least alpha that can give its colour.
    const least = channels.map((below, channel) => {
      const step = (colors[channel] ?? 0) - below;
      return step === 0 ? 0 : step / (step > 0 ? 255 - below : -below);
    });
    const alpha = isEdge ? Math.max(...least) : 1;
    for (const [channel, below] of channels.entries())
      lifted[at * BYTES + channel] = Math.round((colors[channel] ?? 0) - (1 - alpha) * below);
    lifted[at * BYTES + 3] = Math.round(alpha * 255);
  }
  return lifted;
}
