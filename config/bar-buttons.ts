import { readBindings } from '../blocks/buttons';
import { FormatError } from '../format/template';
import { formatFault, quote } from './problems';

/** What is wrong with the `buttons` of `[bar]`, as the rest of "buttons …". The bar has no actions of its own. */
export function faultOfBarButtons(written: Readonly<Record<string, string>>): string | undefined {
  try {
    for (const binding of Object.values(readBindings(written))) {
      if (binding !== 'none' && 'action' in binding && binding.block === undefined)
        return `has ${quote(binding.action)}; write "run COMMAND", "@BLOCK ACTION" or "none"`;
    }
    return undefined;
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    return formatFault(error);
  }
}
