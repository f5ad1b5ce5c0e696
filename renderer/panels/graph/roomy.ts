import { useSyncExternalStore } from 'react';

/** A lower dashboard would scroll with everything unfolded. */
const ROOMY = '(height >= 900px)';

function onResize(changed: () => void): () => void {
  window.addEventListener('resize', changed);
  return () => window.removeEventListener('resize', changed);
}

/** Whether a panel has room for its lesser parts. Only the dashboard draws into the global window. */
export function useRoom(inDashboard: boolean): boolean {
  return useSyncExternalStore(
    onResize,
    () => !inDashboard || window.matchMedia(ROOMY).matches,
    () => true,
  );
}
