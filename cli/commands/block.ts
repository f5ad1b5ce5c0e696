import { userBlockPath } from '../../config/search';
import { UsageError, type Invocation } from '../invocation';

export async function run(invocation: Invocation): Promise<void> {
  const [verb, name = ''] = invocation.words;
  const { from } = invocation.flags;
  if (from !== undefined && verb !== 'new') throw new UsageError('--from is a flag of "lintel block new"');
  if (verb === 'list' || verb === 'show') {
    const { listBlocks, showBlock } = await import('../block/show');
    return void process.stdout.write(verb === 'list' ? listBlocks() : await showBlock(name));
  }
  const path = userBlockPath(name);
  if (!path) throw new UsageError(`"${name}" cannot be a block's name; use letters, digits, - and _`);
  if (verb === 'new')
    return (await import('../block/new')).writeBlock(name, path, from as string | undefined);
  return (await import('../block/run')).runBlock(name, path, invocation);
}
