import { userBlockPath } from '../../config/search';
import { UsageError, type Invocation } from '../invocation';

export async function run(invocation: Invocation): Promise<void> {
  const [verb, name = ''] = invocation.words;
  const path = userBlockPath(name);
  if (!path) throw new UsageError(`"${name}" cannot be a block's name; use letters, digits, - and _`);
  const { from } = invocation.flags;
  if (verb === 'new')
    return (await import('../block/new')).writeBlock(name, path, from as string | undefined);
  if (from !== undefined) throw new UsageError('--from is a flag of "lintel block new"');
  return (await import('../block/run')).runBlock(name, path, invocation);
}
