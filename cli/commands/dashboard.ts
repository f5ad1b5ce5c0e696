import { existsSync } from 'node:fs';
import { sendControl } from '../../electron/control';
import type { Invocation } from '../invocation';
import { missingDisplay } from '../launch/display';

export async function run({ configPath, sysroot }: Invocation): Promise<void> {
  if (configPath && !existsSync(configPath)) throw new Error(`${configPath}: no such file`);
  if ((await sendControl({ command: 'dashboard' })) > 0) return;

  const reason = missingDisplay();
  if (reason) throw new Error(`the dashboard needs a display, but ${reason}`);
  const { becomeElectron } = await import('../launch/electron');
  await becomeElectron({ face: 'dashboard', configPath, sysroot });
}
