/** What Electron links against, in Debian's dependency syntax. The `t64` names are those of newer releases. */
export const LIBRARY_PACKAGES: readonly string[] = [
  'libgtk-3-0t64 | libgtk-3-0',
  'libasound2t64 | libasound2',
  'libnss3',
  'libgbm1',
];
