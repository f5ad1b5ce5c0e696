// Each start of the bar runs this, which is why it does without a library and without `Intl`.

/** `45.8.2`, or a pre-release such as `46.0.0-beta.3`. */
export function isVersion(text: string): boolean {
  return /^\d+\.\d+\.\d+(-[\w.-]+)?$/.test(text);
}

/** Negative if `a` is the older, by the rules of semantic versioning. */
export function compareVersions(a: string, b: string): number {
  const [releaseA = '', previewA] = a.split(/-(.*)/);
  const [releaseB = '', previewB] = b.split(/-(.*)/);
  const byRelease = compareFields(releaseA, releaseB);
  if (byRelease !== 0 || previewA === previewB) return byRelease;
  if (previewA === undefined) return 1;
  return previewB === undefined ? -1 : compareFields(previewA, previewB);
}

function compareFields(a: string, b: string): number {
  const [fieldsA, fieldsB] = [a.split('.'), b.split('.')];
  for (const [index, fieldA] of fieldsA.entries()) {
    const fieldB = fieldsB[index];
    if (fieldB === undefined) break;
    if (fieldA === fieldB) continue;
    const [isNumberA, isNumberB] = [/^\d+$/.test(fieldA), /^\d+$/.test(fieldB)];
    if (isNumberA && isNumberB) return Number(fieldA) - Number(fieldB);
    if (isNumberA !== isNumberB) return isNumberA ? -1 : 1;
    return fieldA < fieldB ? -1 : 1;
  }
  return fieldsA.length - fieldsB.length;
}
