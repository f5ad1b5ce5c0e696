/** A value now, or later where getting it may block. Staying synchronous spares a tick its promises and timers. */
export type Soon<Value> = Value | Promise<Value>;

export function andThen<Value, Next>(value: Soon<Value>, next: (value: Value) => Soon<Next>): Soon<Next> {
  return value instanceof Promise ? value.then(next) : next(value);
}
