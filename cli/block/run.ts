import { blockDefaultOptions } from '../../blocks/common-options';
import { ConfiguredBlock } from '../../blocks/configured-block';
import { withDefaults } from '../../blocks/options';
import { CollectorService } from '../../collectors/service';
import type { UserParams } from '../../collectors/user';
import { loadConfig } from '../../config/load';
import { isPresent } from '../../config/search';
import { checkUserBlock } from '../../config/user-blocks';
import { declare, endRunners } from '../../feed/user-files';
import { joinText } from '../../format/text';
import { openSystem } from '../../system/system';
import { warn, type Invocation } from '../invocation';

/** Reads a user's block once, with the options of its first `[[block]]`, and prints what came of it as JSON. */
export async function runBlock(
  name: string,
  path: string,
  { configPath, sysroot }: Invocation,
): Promise<void> {
  if (!isPresent(path)) throw new Error(`there is no ${path}; \`lintel block new ${name}\` writes it`);
  const { config, path: file = 'config.toml' } = loadConfig({ path: configPath });
  const written = config.blocks.find(({ user }) => user?.path === path) ?? { type: name, options: {} };
  const { block, ignored } = checkUserBlock(written, (await declare(path)).file, file);
  for (const { message } of ignored) warn(message);
  const configured = new ConfiguredBlock('0', block, withDefaults(blockDefaultOptions, config.bar));

  const service = new CollectorService(openSystem(sysroot));
  const watch = service.watch('user', configured.params as UserParams, Infinity, { retries: false });
  await service.settled();
  const { reading } = watch;
  watch.close();
  endRunners();
  if (!reading || reading.status === 'error') throw new Error(reading?.reason);

  const shown = configured.render(reading);
  const { values = null, parts: popover } = reading.status === 'ok' ? reading.value : {};
  const { state, icon, tooltip } = shown ?? {};
  const text = joinText(shown?.text ?? []);
  const result = { values, text, state, icon: icon?.glyph ?? icon?.name, tooltip, popover };
  process.stdout.write(`${JSON.stringify(result, null, 2)}\n`);
}
