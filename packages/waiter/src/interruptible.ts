/**
 * Starts an async generator whose `return` also works while it waits. A plain generator would finish that wait first,
 * and so take a value that nobody reads. `generate` must pass the signal to its waits, and end when it aborts.
 */
export function interruptible<T>(
  generate: (signal: AbortSignal) => AsyncGenerator<T, void, undefined>,
): AsyncGenerator<T, void, undefined> {
  const controller = new AbortController();
  const generator = generate(controller.signal);
  const { return: finish, throw: fail } = generator;
  generator.return = (value) => {
    controller.abort();
    return finish.call(generator, value);
  };
  generator.throw = (error) => {
    controller.abort();
    return fail.call(generator, error);
  };
  return generator;
}
