import { useEffect, useState, type ReactNode } from 'react';
import { Contained } from '../bar/Contained';
import { useOsd } from './store';

/** The on-screen display, whose code is loaded when it first shows. */
export function OsdOnDemand(): ReactNode {
  const shown = useOsd((state) => state.shown);
  const [loaded, setLoaded] = useState<typeof import('./Osd')>();
  const isNeeded = shown !== undefined;
  useEffect(() => {
    if (isNeeded) void import('./Osd').then(setLoaded);
  }, [isNeeded]);
  return (
    shown &&
    loaded && (
      <Contained key={shown.name}>
        <loaded.Osd {...shown} />
      </Contained>
    )
  );
}
