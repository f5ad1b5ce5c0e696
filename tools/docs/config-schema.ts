import { dequal } from 'dequal';
import { aliasesOf } from '../../blocks/aliases';
import { COMMON_STATES, commonOptions, stateOptions } from '../../blocks/common-options';
import type { OptionSpec, OptionSpecs } from '../../blocks/options';
import { blockTypes, type BlockTypeName } from '../../blocks/registry';
import { alertOptions, barOptions } from '../../config/bar-options';
import { blockSpecs } from '../../config/settings';

const SHAPES: Record<OptionSpec['kind'], object> = {
  text: { type: 'string' },
  path: { type: 'string' },
  color: {
    type: 'string',
    pattern: '^(#([0-9A-Fa-f]{3}|[0-9A-Fa-f]{6}|[0-9A-Fa-f]{8})|[A-Za-z][A-Za-z0-9 ]*)$',
  },
  flag: { type: 'boolean' },
  integer: { type: 'integer' },
  number: { type: 'number' },
  numbers: { type: ['number', 'array'], items: { type: 'number' } },
  choice: { type: 'string' },
  width: { type: ['integer', 'string'] },
  lengths: { type: ['number', 'string', 'array'] },
  list: { type: 'array', items: { type: 'string' } },
  table: { type: 'object', additionalProperties: { type: 'string' } },
  tables: { type: 'array' },
  icon: { type: 'string' },
};

/** The text of docs/config.schema.json. It is draft 7, the newest that the TOML language servers share. */
export function configSchema(): string {
  const shared: OptionSpecs = { ...commonOptions, ...stateOptions(...COMMON_STATES) };
  const ownOptions = (type: string): OptionSpecs =>
    Object.fromEntries(
      Object.entries(blockSpecs(type as BlockTypeName)).filter(([name, spec]) => !dequal(spec, shared[name])),
    );
  const common = Object.fromEntries(
    Object.keys(shared).map((name) => [name, { $ref: `#/definitions/${name}` }]),
  );
  const block = {
    type: 'object',
    required: ['type'],
    properties: {
      type: {
        description: 'What the block shows.',
        anyOf: [
          { enum: Object.keys(blockTypes).flatMap(namesOf) },
          { description: 'The name of a file in your blocks folder.', type: 'string' },
        ],
      },
    },
    allOf: Object.entries(blockTypes).map(([name, { summary }]) => ({
      if: { properties: { type: { enum: namesOf(name) } } },
      // oxlint-disable-next-line unicorn/no-thenable -- JSON Schema's keyword
      then: closedObject({ type: { description: summary }, ...common, ...properties(ownOptions(name)) }),
    })),
  };
  const schema = {
    $schema: 'http://json-schema.org/draft-07/schema#',
    $comment: 'Generated from the option specs by `npm run docs`.',
    title: 'Lintel config',
    ...closedObject({
      bar: closedObject(properties(barOptions)),
      alerts: closedObject(properties(alertOptions)),
      block: { type: 'array', items: block },
    }),
    definitions: properties(shared),
  };
  return `${JSON.stringify(schema, null, 2)}\n`;
}

function namesOf(type: string): string[] {
  return [type, ...aliasesOf(type)];
}

function closedObject(members: object): object {
  return { type: 'object', additionalProperties: false, properties: members };
}

function tableOf(fields: OptionSpecs): object {
  const required = Object.keys(fields).filter((name) => fields[name]?.required);
  return { ...closedObject(properties(fields)), required };
}

function properties(specs: OptionSpecs): object {
  return Object.fromEntries(
    Object.entries(specs).map(
      ([name, { kind, fields, doc, takesIcon, choices, min, max, default: fallback }]) => [
        name,
        {
          description: doc,
          ...(takesIcon ? { type: ['boolean', 'string'] } : SHAPES[kind]),
          enum: choices,
          minimum: min,
          ...(fields ? { maxItems: max, items: tableOf(fields) } : { maximum: max }),
          default: fallback,
        },
      ],
    ),
  );
}
