/** `toFixed`, but an exact half goes to the even digit, as in C. */
export function fixed(value: number, decimals: number): string {
  const isHalf = Math.abs(value * 2 ** (decimals + 1)) % 2 === 1;
  if (!isHalf) return value.toFixed(decimals);
  const cut = value.toFixed(decimals + 1).replace(/\.?5$/, '');
  return Number(cut.at(-1)) % 2 === 0 ? cut : value.toFixed(decimals);
}
