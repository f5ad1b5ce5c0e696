import { lookUp } from '../system/data/look-up';
import { blockTypes, type BlockTypeName } from './registry';

/** Shorter names for some of i3status's modules. */
export const TYPE_ALIASES: Readonly<Record<string, BlockTypeName>> = {
  cpu: 'cpu_usage',
  temperature: 'cpu_temperature',
  clock: 'time',
};

/** The type that a user means, by either of its names and in any letter case. */
export function typeNamed(typed: string): BlockTypeName | undefined {
  const name = typed.trim().toLowerCase();
  return Object.hasOwn(blockTypes, name) ? (name as BlockTypeName) : lookUp(TYPE_ALIASES, name);
}

export function aliasesOf(type: string): string[] {
  return Object.keys(TYPE_ALIASES).filter((alias) => TYPE_ALIASES[alias] === type);
}
