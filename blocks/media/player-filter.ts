import type { PlayerFilter } from '../../collectors/media/players';

interface FilterOptions {
  players: readonly string[] | undefined;
  ignore: readonly string[] | undefined;
}

export function playerFilter({ players, ignore }: FilterOptions): PlayerFilter {
  return { ...(players && { only: players }), ...(ignore && { except: ignore }) };
}
