import type { Invocation } from '../invocation';
import { installRuntime } from '../runtime/install';
import { officialSource } from '../runtime/official';
import { registrySource } from '../runtime/registry';

export async function run({ flags }: Invocation): Promise<void> {
  const executable = await installRuntime(flags['from-registry'] ? registrySource() : officialSource());
  process.stdout.write(`${executable}\n`);
}
