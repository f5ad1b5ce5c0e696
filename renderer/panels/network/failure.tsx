import { useState, type ReactNode } from 'react';
import type { LIST_ACTIONS } from '../../../blocks/network/actions';
import type { ArgumentsOf } from '../../../blocks/panel';

type ListAction = keyof typeof LIST_ACTIONS;

/** The `act` of a panel whose block has these of `LIST_ACTIONS`. */
export type Act<Names extends ListAction = Exclude<ListAction, 'set_vpn'>> = <Name extends Names>(
  name: Name,
  payload?: ArgumentsOf<'network'>[Name],
) => Promise<{ failure?: string }>;

/** Keeps the failure of the latest action, for a list to show beside its rows. */
export function useFailure<Names extends ListAction>(act: Act<Names>): [Act<Names>, ReactNode, () => void] {
  const [failure, setFailure] = useState<string>();
  const clear = (): void => setFailure(undefined);
  const noting: Act<Names> = async (name, payload) => {
    clear();
    const outcome = await act(name, payload);
    if (outcome.failure) setFailure(outcome.failure);
    return outcome;
  };
  const shown = failure && (
    <p className="panel-problem list-failure" data-status="error" role="alert">
      {failure}
    </p>
  );
  return [noting, shown, clear];
}
