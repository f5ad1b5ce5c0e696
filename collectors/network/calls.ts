import { errorName, type Target } from '../bus/peer';

/** For a read. These services stall while a driver works, and an error would take away a half-typed password. */
export function patiently(target: Target): Target {
  return { ...target, timeoutMs: 5000 };
}

/** Why a call failed, with plain words for a refusal by polkit or by the bus. */
function reasonOf(error: unknown): string {
  const name = errorName(error) ?? '';
  if (/\.(PermissionDenied|NotAuthorized|InteractiveAuthorizationRequired)$/.test(name))
    return 'the system (polkit) does not allow you to';
  if (name.endsWith('.AccessDenied'))
    return 'the system does not allow you to; see if you need the group netdev';
  if (name.endsWith('.NoReply')) return 'the service has stopped';
  return (error as Error).message || name;
}

/** For `catch`: says what could not be done, and why. */
export function cannot(what: string): (cause: unknown) => never {
  return (cause) => {
    throw new Error(`cannot ${what}: ${reasonOf(cause)}`, { cause });
  };
}
