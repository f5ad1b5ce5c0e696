import type { Plugin } from 'vite';

const REGISTRY = /\/(blocks|collectors)\/registry\.ts$/;

/** Defines a property for good, in place of the getter that is being called. */
const SETTLE = 'const settle = (table, key, value) => Object.defineProperty(table, key, { value })[key];';

/**
 * In the bundle, each entry of a registry runs its module only when it is first read, so a block that is not
 * configured costs no time and no memory. The source keeps plain imports, which give the types, and a config is read
 * without waiting, which rules out `import()`.
 */
export const lazyRegistries: Plugin = {
  name: 'lazy-registries',
  transform: {
    filter: { id: REGISTRY },
    handler(code) {
      const pathByName = new Map<string, string>();
      const required = (source: string): string =>
        source.replace(/(?<![\w.'"/-])\w+(?![\w'"])/g, (name) =>
          pathByName.has(name) ? `require(${pathByName.get(name)}).${name}` : name,
        );
      const sourceOf = ({ start, end }: { start: number; end: number }): string => code.slice(start, end);

      const statements = this.parse(code).body.map((statement) => {
        if (statement.type === 'ImportDeclaration') {
          for (const { local } of statement.specifiers)
            pathByName.set(local.name, sourceOf(statement.source));
          return '';
        }
        const declaration = statement.type === 'ExportNamedDeclaration' ? statement.declaration : undefined;
        const table = declaration?.type === 'VariableDeclaration' ? declaration.declarations[0] : undefined;
        if (table?.init?.type !== 'ObjectExpression') return sourceOf(statement);
        const getters = table.init.properties.map((property) => {
          if (property.type !== 'Property' || property.key.type !== 'Identifier')
            return this.error('a registry takes only lines such as `name: value`');
          const { name } = property.key;
          return `get ${name}() { return settle(this, '${name}', ${required(sourceOf(property.value))}); }`;
        });
        return `export const ${sourceOf(table.id)} = { ${getters.join(',\n')} };`;
      });
      return { code: [SETTLE, ...statements].join('\n'), map: null };
    },
  },
  // Rolldown hands a constant to other chunks by value, which is too early if its module runs later.
  renderChunk: (code) => ({
    code: code.replace(
      /^exports\.([\w$]+) = ([\w$]+);$/gm,
      'Object.defineProperty(exports, "$1", { enumerable: true, get: () => $2 });',
    ),
    map: null,
  }),
};
