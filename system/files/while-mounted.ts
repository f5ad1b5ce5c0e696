import { locate, type Place } from './locate';

const MOUNT_CHECK_MS = 1000;

/**
 * Waits for a call to a remote filesystem while that stays mounted. `umount -l`, the usual cure for a hung
 * mount, leaves the calls under way hanging; to their callers the file is then missing.
 */
export function whileMounted<Result>({ path, mount }: Place, call: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const check = setInterval(() => {
      if (locate(path).mount?.deviceNumber === mount?.deviceNumber) return;
      clearInterval(check);
      reject(Object.assign(new Error(`${mount?.path} was unmounted`), { code: 'ENOENT' }));
    }, MOUNT_CHECK_MS).unref();
    call.finally(() => clearInterval(check)).then(resolve, reject);
  });
}
