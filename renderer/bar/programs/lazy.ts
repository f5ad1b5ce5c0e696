import { useEffect } from 'react';
import { create } from 'zustand';
import type * as Parts from '.';

const useLoaded = create<{ parts?: typeof Parts }>(() => ({}));

/** The components that draw programs. They are loaded once one is needed. */
export function useProgramParts(isNeeded: boolean): typeof Parts | undefined {
  useEffect(() => {
    if (isNeeded) void import('.').then((parts) => useLoaded.setState({ parts }));
  }, [isNeeded]);
  return useLoaded(({ parts }) => (isNeeded ? parts : undefined));
}
