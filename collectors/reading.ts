/** What a collector found. It is never a made-up zero: no hardware is `absent`, a failure is `error`. */
export type Reading<Value> =
  | { status: 'ok'; value: Value }
  | { status: 'absent'; reason: string }
  | { status: 'error'; reason: string; /** The read has not come back yet. */ stale?: true };

export function ok<Value>(value: Value): Reading<Value> {
  return { status: 'ok', value };
}

export function absent(reason: string): Reading<never> {
  return { status: 'absent', reason };
}

export function failed(cause: unknown): Reading<never> {
  return { status: 'error', reason: cause instanceof Error ? cause.message : String(cause) };
}

export function stale(): Reading<never> {
  return { status: 'error', reason: 'stale: the read does not answer', stale: true };
}
