// Answers name lookups from the table of hosts. The patches sit on the native binding, so they also cover a `lookup`
// that was imported or promisified earlier, and Node still checks the arguments and makes the errors.

import { AsyncResource } from "node:async_hooks";
import { isIP } from "node:net";
import { type Boot, currentBoot } from "../boot.js";
import { canonical, isLoopback, isV6 } from "../kernel/address.js";
import { status } from "./errors.js";
import { binding, need, patch, patchAssignment } from "./patch.js";

interface Request {
  hostname: string;
  family?: number;
  port?: number;
  oncomplete(...results: unknown[]): void;
  /** Only in the requests of `dns.promises`. */
  resolve?(value: unknown): void;
}

type Class = { prototype: object };
type Cares = Record<"ChannelWrap" | "GetAddrInfoReqWrap" | "GetNameInfoReqWrap", Class>;
/** Returns the arguments for the `oncomplete` of a request. */
type Answer = (boot: Boot, request: Request) => unknown[];

const TtlSeconds = 60;

/** The unanswered queries of each resolver, for `cancel`. */
const queries = new WeakMap<object, Set<{ cancelled: boolean }>>();

function addressesOf(boot: Boot, hostname: string): string[] {
  const name = hostname.toLowerCase().replace(/\.$/, "");
  if (/(^|\.)localhost$/.test(name)) return ["127.0.0.1", "::1"];
  const machine = boot.machine.wire.machines.get(name);
  return machine === undefined ? [] : [machine.address];
}

function nameOf(boot: Boot, address: string): string | undefined {
  const plain = canonical(address);
  return isLoopback(plain) ? "localhost" : boot.machine.wire.machines.get(plain)?.name;
}

function ofFamily(addresses: string[], family: number | undefined): string[] {
  return family ? addresses.filter((address) => isV6(address) === (family === 6)) : addresses;
}

const getaddrinfo: Answer = (boot, { hostname, family }) => {
  const addresses = ofFamily(addressesOf(boot, hostname), family);
  return addresses.length > 0 ? [0, addresses] : [status("EAI_NONAME"), null];
};

const getnameinfo: Answer = (boot, { hostname, port }) => {
  const name = nameOf(boot, hostname);
  return name === undefined ? [status("EAI_NONAME")] : [0, name, String(port)];
};

/** Returns how a resolver answers its native method `query`, such as `queryA`. Hosts only have addresses. */
function resolverAnswer(query: string): Answer {
  return (boot, { hostname }) => {
    if (query === "getHostByAddr") {
      const name = nameOf(boot, hostname);
      return name === undefined ? ["ENOTFOUND"] : [0, [name]];
    }
    const all = addressesOf(boot, hostname);
    if (all.length === 0) return ["ENOTFOUND"];
    if (query === "queryAny") {
      return [0, all.map((address) => ({ address, ttl: TtlSeconds, type: isV6(address) ? "AAAA" : "A" }))];
    }
    const addresses = query === "queryA" ? ofFamily(all, 4) : query === "queryAaaa" ? ofFamily(all, 6) : [];
    return addresses.length > 0 ? [0, addresses, addresses.map(() => TtlSeconds)] : ["ENODATA"];
  };
}

/** Completes `request` in a later step. A lookup takes no time, and no partition affects it. */
function complete(boot: Boot, request: Request, answer: Answer): 0 {
  const context = new AsyncResource("SimulatedLookup");
  boot.lookups++;
  boot.soon(() => {
    boot.lookups--;
    context.runInAsyncScope(request.oncomplete, request, ...answer(boot, request));
  });
  return 0;
}

/** Patches `dns`, `dns.promises` and both kinds of `Resolver`. */
export function patchDns(): void {
  // Loaded first, so that it always keeps the real functions, whatever the order of imports.
  const { promises } = process.getBuiltinModule("node:dns");
  const cares = binding<Cares>("cares_wrap");
  need(cares === binding("cares_wrap"), "the DNS binding");

  for (const [name, answer] of Object.entries({ getaddrinfo, getnameinfo })) {
    patch(cares, name, (_, args, next) => {
      const request = args[0] as Request;
      const boot = currentBoot(request.hostname);
      return boot === undefined ? next() : complete(boot, request, answer);
    });
  }
  patchPromises(cares.GetAddrInfoReqWrap, getaddrinfo, () => promises.lookup("localhost"));
  patchPromises(cares.GetNameInfoReqWrap, getnameinfo, () => promises.lookupService("127.0.0.1", 0));
  patchResolvers(cares.ChannelWrap);
}

/**
 * `dns.promises` has taken its own reference to the native function, so a patch of the binding misses it. Its last
 * step before the native call is `request.reject = reject`, inside the executor of its promise. There this resolves
 * that promise with another one, and throws. The throw skips the native call, and a resolved promise ignores it.
 */
function patchPromises(requestClass: Class, answer: Answer, probe: () => Promise<unknown>): void {
  let probing = true;
  patchAssignment<Request>(requestClass.prototype, "reject", (request, _, next) => {
    const boot = currentBoot(request.hostname);
    if (boot === undefined && !probing) return next();
    probing = typeof request.resolve !== "function";
    request.resolve?.(
      new Promise((resolve, reject) => {
        request.resolve = resolve;
        Object.defineProperty(request, "reject", { value: reject });
      }),
    );
    if (boot !== undefined) complete(boot, request, answer);
    throw new Error("the simulated network has taken this lookup");
  });
  probe().catch(() => {});
  need(!probing, "the way in which dns.promises makes a request");
}

function patchResolvers({ prototype }: Class): void {
  need("queryA" in prototype, "the method queryA");
  for (const query of Object.getOwnPropertyNames(prototype).filter((name) =>
    /^query|^getHostBy/.test(name),
  )) {
    const answer = resolverAnswer(query);
    patch<object>(prototype, query, (channel, args, next) => {
      const [request, hostname] = args as [Request, string];
      const boot = currentBoot(hostname);
      if (boot === undefined) return next();
      if (query === "getHostByAddr" && !isIP(hostname)) return status("EINVAL");
      const pending = queries.get(channel) ?? new Set();
      const state = { cancelled: false };
      queries.set(channel, pending.add(state));
      return complete(boot, request, () => {
        pending.delete(state);
        return state.cancelled ? ["ECANCELLED"] : answer(boot, request);
      });
    });
  }
  patch<object>(prototype, "cancel", (channel, _, next) => {
    if (currentBoot() === undefined) return next();
    for (const state of queries.get(channel) ?? []) state.cancelled = true;
    return undefined;
  });
}
