/** The value of a reading that has one. */
export function valueOf<Value>(reading: { status: string; value?: Value } | undefined): Value | undefined {
  return reading?.value;
}
