import { type WaitOptions, WouldBlock } from "@ring3/waiter";
import { currentScope, limitsOf, withoutWaiting } from "@ring3/waiter/internal";
import { wrongType } from "@ring3/waiter/internal/arguments";
import { type Case, OperationCase } from "./case.js";
import { Channel } from "./channel.js";
import { Closed } from "./line.js";
import { Waiter, WaiterPlace } from "./waiter.js";

/**
 * The result of {@link select}: the key of the case that took effect, and its value. `done` is true, and there is no
 * value, when that case is a channel that is closed and empty.
 *
 * @category Select
 */
export type Selected<Cases> = {
  [Key in keyof Cases & (string | number)]: NonNullable<Cases[Key]> extends infer Chosen
    ? Chosen extends Case<infer Value>
      ? { key: `${Key}`; done: false; value: Value }
      : Chosen extends AsyncIterable<infer Value>
        ? { key: `${Key}`; done: false; value: Value } | { key: `${Key}`; done: true; value?: undefined }
        : never
    : never;
}[keyof Cases & (string | number)];

// Taken at load, so that a test's constant `Math.random` cannot starve a case.
const hostRandom = Math.random;

function toPlace(key: string, given: unknown): WaiterPlace {
  const chosen = given instanceof Channel ? new OperationCase(given.receiveOperation) : given;
  if (!(chosen instanceof OperationCase)) {
    throw wrongType(`cases.${key}`, "a Channel, or a case from channel.sending() or when()", given);
  }
  const { line, watch, attempt, toResult } = chosen.operation;
  const toSelected = (outcome: unknown): unknown =>
    outcome === Closed && chosen !== given
      ? { key, done: true }
      : { key, done: false, value: toResult(outcome) };
  return new WaiterPlace({ line, watch, attempt, toResult: toSelected }, chosen.argument);
}

/** Returns the places of `cases` in a uniformly random order, so that every ready case is equally likely to win. */
function shuffledPlaces(cases: Record<string, unknown>): WaiterPlace[] {
  const scope = currentScope();
  const places: WaiterPlace[] = [];
  for (const key of Object.keys(cases)) {
    const index = Math.floor((scope.random?.() ?? hostRandom()) * (places.length + 1));
    places.push(places[index] as WaiterPlace);
    places[index] = toPlace(key, cases[key]);
  }
  return places;
}

/**
 * Waits until one of several cases can go ahead, and does only that one. A bare channel means receiving from it,
 * {@link Channel.sending} sends, and {@link when} makes a case of any `tryX()` method.
 *
 * If several cases are ready, one is chosen at random, so none starves. In a simulation the choice follows the seed.
 * A select that is aborted or times out has done nothing.
 *
 * @throws (rejects with) The signal's reason; ErrnoError ETIMEDOUT, or EPIPE for sending to a closed channel; what
 * the attempt of a `when` throws; TypeError for a wrong argument.
 * @example
 * ```ts
 * import { Channel, select } from "@ring3/sync";
 *
 * const requests = new Channel<number>(1);
 * const log = new Channel<string>();
 * await requests.send(21);
 * const result = await select({ request: requests, logged: log.sending("idle") }, { timeout: "1s" });
 * if (result.key === "request" && !result.done) console.log(result.value * 2);
 * ```
 * @category Select
 */
export function select<Cases extends Record<string, Channel<unknown> | Case<unknown>>>(
  cases: Cases,
  options?: WaitOptions,
): Promise<Selected<Cases>> {
  try {
    if (Object.prototype.toString.call(cases) !== "[object Object]" || cases instanceof Channel) {
      throw wrongType("cases", "an object such as { key: channel }", cases);
    }
    const places = shuffledPlaces(cases) as WaiterPlace<Selected<Cases>>[];
    const limits = limitsOf(options);
    for (const { operation, argument } of places) {
      const outcome = operation.attempt(argument);
      if (outcome !== WouldBlock) return withoutWaiting(operation.toResult(outcome));
    }
    const watching = places.filter(({ operation }) => operation.watch !== undefined);
    const queueing = places.filter(({ operation }) => operation.watch === undefined);
    return new Waiter("select", [...watching, ...queueing], limits).promise;
  } catch (error) {
    return Promise.reject(error);
  }
}
