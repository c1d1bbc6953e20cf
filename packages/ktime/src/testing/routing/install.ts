import { syncBuiltinESMExports } from "node:module";
import { unfaked } from "@ring3/waiter/internal";
import { sharedByCopies } from "../context.js";
import { captureOrigin } from "../origin.js";
import { warn } from "../warnings.js";
import { clockRoutes } from "./clocks.js";
import { datePlaces, replaceDate, routeDate, unrouteDate } from "./date.js";
import { failureRoutes } from "./failures.js";
import { fileRoutes } from "./file-results.js";
import { nativeWorkRoutes } from "./native-work.js";
import { peerRoutes } from "./peers.js";
import { randomRoutes } from "./random.js";
import { unwatchResources, watchResources } from "./resources.js";
import { activeRoutes, type Callable, type Route, routed, setValue } from "./route.js";
import { timerRoutes } from "./timers.js";

/** These take `setTimeout` or `hrtime` when they load. Loading them first keeps them on real time. */
const KeptReal = ["node:child_process", "node:http", "node:net", "node:readline", "node:test"];

/** The proxy of each original, so that a function that is found in two places is still one function. */
const proxies = sharedByCopies("proxies", () => new WeakMap<Callable, Callable>());
/** The places that have been routed, as the keys of each owner. */
const routedPlaces = sharedByCopies("places", () => new WeakMap<object, Set<string>>());

/** One property that holds a routed function. */
interface Place {
  readonly route: Route;
  readonly owner: object;
  /** What it held when this module was loaded, if that was known. */
  readonly atLoad?: Callable | undefined;
}

/** Returns the function in a place: the getter of `performance.timeOrigin`, and otherwise the value. */
function occupant({ owner, route: { key } }: Place): Callable | undefined {
  const found: unknown =
    key === "timeOrigin" ? Object.getOwnPropertyDescriptor(owner, key)?.get : Reflect.get(owner, key);
  return typeof found === "function" ? (found as Callable) : undefined;
}

function placesOf(routes: Route[]): Place[] {
  return routes.flatMap((route) =>
    [...new Set(route.owners)]
      .filter((owner) => owner !== undefined)
      .map((owner) => ({ route, owner, atLoad: occupant({ route, owner }) })),
  );
}

// Fake timers may have replaced these by the time the first simulation starts, so the originals are saved now.
const timePlaces = placesOf([...timerRoutes(), ...clockRoutes()]);
let places: Place[] | undefined;

/**
 * Whether `place` has to be routed. One that has been routed before is routed again only if an original has been put
 * back, as fake timers do when they leave. A spy or a fake that lies on top of the routing stays there.
 */
function needsRouting(place: Place): boolean {
  const current = occupant(place);
  if (current === undefined || proxies.get(current) === current) return false;
  return (
    !routedPlaces.get(place.owner)?.has(place.route.key) || current === place.atLoad || proxies.has(current)
  );
}

function checkReplaceable(name: string, owner: object, key: string, mustConfigure: boolean): void {
  const property = Object.getOwnPropertyDescriptor(owner, key);
  if (property === undefined && Object.isExtensible(owner)) return;
  if (property?.configurable || (property?.writable && !mustConfigure)) return;
  throw new TypeError(
    `simulated time cannot replace ${name}, which is frozen, so nothing has been replaced. Run the tests without --frozen-intrinsics, and without a library that locks the built-in objects.`,
  );
}

function routePlace(place: Place): void {
  const { owner, route } = place;
  const current = occupant(place) as Callable;
  const proxy = proxies.get(current) ?? routed(route.name, current);
  proxies.set(current, proxy).set(proxy, proxy);
  routedPlaces.set(owner, (routedPlaces.get(owner) ?? new Set<string>()).add(route.key));
  if (route.key === "timeOrigin") Object.defineProperty(owner, route.key, { get: proxy });
  else setValue(owner, route.key, proxy);
}

/** Whether a runner's fake lies on top of the routing in `place`. */
function isHiddenByFake(place: Place): boolean {
  const { key } = place.route;
  const current = occupant(place) as Callable;
  return unfaked({ [key]: current }, key) !== current && proxies.get(current) !== current;
}

/** Loads {@link KeptReal}. Fake timers are lifted meanwhile, or these modules would keep the fakes for good. */
function loadKeptReal(): void {
  const fakes = timePlaces.filter(isHiddenByFake).map((place) => ({ ...place, fake: occupant(place) }));
  for (const { owner, route } of fakes) setValue(owner, route.key, unfaked(owner, route.key as never));
  for (const name of KeptReal) process.getBuiltinModule(name);
  for (const { owner, route, fake } of fakes) setValue(owner, route.key, fake);
}

/** Routes Node's functions, for good: all of them or, if one is frozen, none. */
function routeFunctions(): void {
  if (places === undefined) {
    loadKeptReal();
    places = [
      ...timePlaces,
      ...placesOf([
        ...randomRoutes(),
        ...nativeWorkRoutes(),
        ...peerRoutes(),
        ...failureRoutes(),
        ...fileRoutes(),
      ]),
    ];
  }
  const missing = places.filter(needsRouting);
  for (const [owner, key] of datePlaces()) checkReplaceable("Date", owner, key, true);
  for (const { route, owner } of missing) checkReplaceable(route.name, owner, route.key, false);
  for (const { route } of places) activeRoutes.set(route.name, route);
  for (const place of missing) routePlace(place);
  if (missing.length > 0) syncBuiltinESMExports();
}

/** Implements `@ring3/ktime/register`. */
export function routeForGood(): void {
  routeFunctions();
  replaceDate();
}

let simulations = 0;

/**
 * Prepares the thread for a simulation. Returns the function to call when that has ended.
 *
 * @throws TypeError, having changed nothing, if a function that must be replaced is frozen.
 */
export function routeDuringSimulation(): () => void {
  routeFunctions();
  const runtime = process.versions.bun ? "Bun" : process.versions.deno && "Deno";
  if (runtime) warn("RING3_RUNTIME", `simulate() only partly works on ${runtime}.`);
  if (timePlaces.some(isHiddenByFake)) {
    warn("RING3_FAKE_TIMERS", "A simulation began while fake timers were installed.", captureOrigin());
  }
  if (simulations++ === 0) {
    routeDate();
    watchResources();
  }
  return () => {
    if (--simulations > 0) return;
    unrouteDate();
    unwatchResources();
  };
}
