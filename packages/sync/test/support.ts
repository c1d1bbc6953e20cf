/** Records how a promise settles, as its value or as its error's code or reason. */
export function track(promise: Promise<unknown>): { state: unknown } {
  const record: { state: unknown } = { state: "pending" };
  promise.then(
    (value) => (record.state = { value }),
    (error) => (record.state = { error: error?.code ?? error }),
  );
  return record;
}
