/** Something that is wrong on this machine, and what the user can do about it. */
export interface Problem {
  cause: string;
  fix: string;
}

export function problemError({ cause, fix }: Problem): Error {
  return new Error(`${cause}\nFix: ${fix}`);
}
