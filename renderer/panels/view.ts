import { createContext, use, useEffect, useState } from 'react';
import type { PanelAction } from '../../electron/panels/actions';
import type { PanelContract, PanelData, ViewName } from '../../electron/panels/contract';
import type { RangeName } from '../../history/points';
import type { Connection } from '../connect';

/** The panels draw the same in a popover and in the dashboard; only their connection differs. */
export const ViewContext = createContext<Connection<PanelContract> | null>(null);

function useConnection(): Connection<PanelContract> {
  const connection = use(ViewContext);
  if (!connection) throw new Error('a panel must be drawn inside a ViewContext');
  return connection;
}

export function useData<Key extends keyof PanelData>(key: Key): PanelData[Key] {
  const { useStore } = useConnection();
  return useStore((state) => state[key]);
}

export function useSend(): (action: PanelAction) => void {
  return useConnection().send;
}

/** Has the main process read for this view until it unmounts. Returns the graphs' range and its setter. */
export function useShow(
  { send }: Connection<PanelContract>,
  view: ViewName,
  firstRange: RangeName,
  block?: string,
): [RangeName, (range: RangeName) => void] {
  const [range, setRange] = useState(firstRange);
  useEffect(() => send({ type: 'show', view, range, block }), [send, view, range, block]);
  useEffect(() => () => send({ type: 'close' }), [send]);
  return [range, setRange];
}

/** The value of a reading that has one. */
export function valueOf<Value>(reading: { status: string; value?: Value } | undefined): Value | undefined {
  return reading?.value;
}
