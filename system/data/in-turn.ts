/** Makes each call of `task` wait for the one before it to end, however that does. */
export function inTurn<Argument, Result>(
  task: (argument: Argument) => Promise<Result>,
): (argument: Argument) => Promise<Result> {
  let last: Promise<unknown> = Promise.resolve();
  return (argument) => {
    const result = last.then(() => task(argument));
    last = result.catch(() => {});
    return result;
  };
}
