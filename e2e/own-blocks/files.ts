import { blocksToml, RunningStatus } from '../testbed/running-status';

export const FOLDER = '.config/lintel/blocks';

/** The body starts on line 3. */
export const blockFile = (body, top = '') =>
  `import { defineBlock } from 'lintel'; ${top}\nexport default defineBlock({\n${body}\n});\n`;

export const writeBlock = (session, name, body, top = '') =>
  session.write(`${FOLDER}/${name}.ts`, blockFile(body, top));

export const configure = (session, ...blocks) =>
  session.write('.config/lintel/config.toml', blocksToml(...blocks));

export function statusOf(session, ...blocks) {
  configure(session, ...blocks);
  return new RunningStatus(session);
}

export async function runBlock(session, name) {
  const { status, stdout, stderr } = await session.lintel('block', 'run', name);
  return status === 0 ? JSON.parse(stdout) : stderr;
}
