import { createRoot } from 'react-dom/client';
import { OsdOnDemand } from '../osd/OsdOnDemand';
import { Bars } from './Bars';
import { send } from './stores';

function report(error: unknown, fatal: boolean): void {
  send({ type: 'failed', message: String((error as Error | null)?.stack ?? error).slice(0, 2000), fatal });
}

createRoot(document.body.appendChild(document.createElement('div')), {
  onCaughtError: (error) => report(error, false),
  onUncaughtError: (error) => report(error, true),
}).render(
  <>
    <Bars />
    <OsdOnDemand />
  </>,
);
