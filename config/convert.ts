import type { OptionValue, WrittenOptions } from '../blocks/options';
import type { Config } from './config';

/** The config as Lintel TOML, which reads back as the same config. */
export function toToml({ bar, alerts, blocks }: Config): string {
  const parts = [
    blocks.length === 0 ? 'block = []\n' : '',
    table('[bar]', bar),
    table('[alerts]', alerts),
    ...blocks.map(({ type, options }) => table('[[block]]', { type, ...options })),
  ];
  return parts.filter((part) => part !== '').join('\n');
}

function table(header: string, options: WrittenOptions): string {
  const lines = Object.entries(options).flatMap(([name, value]) =>
    value === undefined ? [] : `${name} = ${tomlValue(value)}\n`,
  );
  return lines.length === 0 ? '' : `${header}\n${lines.join('')}`;
}

/** JSON's spelling is TOML's too, but for DEL, which TOML wants escaped, and whole numbers beyond 2^53. */
export function tomlValue(value: OptionValue): string {
  if (Array.isArray(value)) return `[${value.map(tomlValue).join(', ')}]`;
  if (typeof value === 'object') {
    const keyOf = (key: string): string => (/^[\w-]+$/.test(key) ? key : tomlValue(key));
    return `{ ${Object.entries(value)
      .map(([key, item]) => `${keyOf(key)} = ${tomlValue(item)}`)
      .join(', ')} }`;
  }
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) return value.toExponential();
  return JSON.stringify(value).replaceAll('\x7f', '\\u007f');
}
