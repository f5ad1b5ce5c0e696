// @ts-check
// The linter's rule for imports between folders. It is JavaScript because oxlint loads it with plain Node.
import { dirname, join, relative } from 'node:path';

const CORE = ['system', 'format', 'collectors', 'history', 'blocks', 'config', 'feed'];

/**
 * What each folder may import, and what it may only take types from. A folder comes after all that it names, so imports
 * run one way. `node` stands for Node's modules and koffi. Every folder may import the pure `system/data`.
 * @type {Record<string, { imports: string[], types?: string[] }>}
 */
export const RULES = {
  system: { imports: ['node'] },
  format: { imports: [] },
  collectors: { imports: ['node', 'system'] },
  history: { imports: ['node', 'system', 'format', 'collectors'] },
  blocks: { imports: ['format'], types: ['collectors', 'history'] },
  config: { imports: ['node', 'system', 'format', 'blocks'] },
  feed: { imports: ['node', 'system', 'format', 'collectors', 'history', 'blocks', 'config'] },
  electron: { imports: ['node', 'Electron', ...CORE] },
  renderer: { imports: ['format'], types: [...CORE, 'electron'] },
  cli: { imports: ['node', ...CORE, 'electron'] },
  tools: { imports: ['node', ...CORE, 'electron', 'cli', 'e2e'] },
};

/** @type {(specifier: string, file: string) => string | undefined} */
function ruledTarget(specifier, file) {
  if (/^(node:|koffi$)/.test(specifier)) return 'node';
  if (/^electron(\/|$)/.test(specifier)) return 'Electron';
  if (!specifier.startsWith('.')) return undefined;
  const path = join(dirname(file), specifier);
  const [folder = ''] = path.split('/');
  return /^system\/data(\/|$)/.test(path) || folder.includes('.') ? undefined : folder;
}

/** @type {Parameters<import('oxlint/plugins-dev').RuleTester['run']>[1]} */
const imports = {
  create(context) {
    const file = relative(context.cwd, context.filename);
    const [folder = ''] = file.split('/');
    const rule = RULES[folder];
    if (!rule) return {};
    /** @type {(node: { range: [number, number], source?: object | null, importKind?: unknown, exportKind?: unknown }) => void} */
    const check = (node) => {
      const target = node.source && 'value' in node.source && ruledTarget(String(node.source.value), file);
      const types = (node.importKind ?? node.exportKind) === 'type' ? (rule.types ?? []) : [];
      if (target && ![folder, ...rule.imports, ...types].includes(target))
        context.report({ node, message: `${folder}/ may not import ${target}: see tools/import-rules.js.` });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};

export default { meta: { name: 'lintel' }, rules: { imports } };
