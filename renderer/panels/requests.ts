import { createContext, useCallback, useEffect, useState } from 'react';
import type { Outcome, PanelContract, PanelRequest } from '../../electron/panels/contract';
import type { RangeName } from '../../history/points';
import type { Connection } from '../connect';
import { useTimeline, zoomOut } from './graph/timeline';

export type PanelConnection = Connection<PanelContract>;

type Asked<Type> = Omit<Extract<PanelRequest, { type: Type }>, 'serial'>;

/** The connection of the popover or dashboard that a part stands in. */
export const ConnectionOfPanel = createContext<PanelConnection | undefined>(undefined);

let lastSerial = 0;

/** Has the main process read for a block's popover, or the dashboard, until it unmounts. Returns the graphs' range. */
export function useShow(
  { send }: PanelConnection,
  firstRange: RangeName,
  block?: string,
): [RangeName, (range: RangeName) => void] {
  const [range, setRange] = useState(firstRange);
  const span = useTimeline((timeline) => timeline.span);
  useEffect(() => send({ type: 'show', block, range, span }), [send, block, range, span]);
  useEffect(() => zoomOut, []);
  useEffect(() => () => send({ type: 'close' }), [send]);
  const choose = useCallback((chosen: RangeName) => {
    zoomOut();
    setRange(chosen);
  }, []);
  return [range, choose];
}

/** Resolves with the action's outcome, or without one once the panel has closed. */
export function requestAction(
  { send, useStore }: PanelConnection,
  action: Asked<'act'> | Asked<'signal'>,
): Promise<Pick<Outcome, 'failure'>> {
  const serial = ++lastSerial;
  return new Promise((resolve) => {
    const stop = useStore.subscribe(({ shown, outcomes }) => {
      const outcome = outcomes?.find((each) => each.serial === serial);
      if (shown && !outcome) return;
      stop();
      resolve({ failure: outcome?.failure });
    });
    send({ ...action, serial });
  });
}
