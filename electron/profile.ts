import { mkdirSync, readdirSync, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { app } from 'electron';
import { cacheFolder } from '../system/folders';

/**
 * Chromium wants a profile, and by default would fill the folder that holds Lintel's config with it. Nothing in it
 * is worth keeping, and two bars cannot share one. Returns a function that removes it.
 */
export function openScratchProfile(): () => void {
  const profiles = join(cacheFolder(), 'profiles');
  const remove = (pid: string): void => rmSync(join(profiles, pid), { recursive: true, force: true });
  mkdirSync(profiles, { recursive: true });
  for (const pid of readdirSync(profiles)) if (!existsSync(`/proc/${pid}`)) remove(pid);
  app.setPath('userData', join(profiles, String(process.pid)));
  return () => remove(String(process.pid));
}
