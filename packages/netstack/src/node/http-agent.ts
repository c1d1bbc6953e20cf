// Gives each boot its own connections in every http.Agent, including the global ones.
//
// An agent pools sockets by a name such as "api:80:". Adding a tag for the boot to that name keeps the pools of
// different hosts, different simulations and the real world apart, while the agent's options stay shared.

import type { Agent } from "node:http";
import { hostHrtime, outside } from "@ring3/ktime/internal";
import { type Boot, currentBoot } from "../boot.js";
import { need, patch } from "./patch.js";

type Pool = Record<string, unknown[]>;

interface PrivateAgent extends Omit<Agent, "sockets" | "freeSockets" | "requests"> {
  sockets: Pool;
  freeSockets: Pool;
  requests: Pool;
  totalSocketCount: number;
  /** The TLS sessions of an https.Agent, under the same names. */
  _sessionCache?: { list: string[] };
  _evictSession?(name: string): void;
}

/** Carries the tag in the options of a request. The agent copies the options, and gets names from them later. */
const tagKey = Symbol("ring3.pool");
const TagPattern = /:ring3-\d+-\d+:/;

const pools = new WeakMap<Boot, { tag: string; agents: Set<PrivateAgent> }>();
/** Makes the tags of this copy of the package differ from those of another. */
let tagPrefix = "";
let lastTag = 0;
/** The boots that have used an agent and have not been cleared from it, by tag. */
const bootsByTag = new Map<string, Boot>();
/** The requests from outside a simulated network that may have to wait for `maxTotalSockets`. */
const realRequests = new WeakSet<object>();

/** Patches `http.Agent`, which `https.Agent` extends. */
export function patchHttpAgent(): void {
  const { Agent } = process.getBuiltinModule("node:http");
  need(typeof Reflect.get(new Agent(), "totalSocketCount") === "number", "totalSocketCount");
  tagPrefix = `:ring3-${hostHrtime()}-`;

  patch<PrivateAgent>(Agent.prototype, "addRequest", (agent, [request, given, port, localAddress], next) => {
    const boot = currentBoot((given as { host?: unknown } | undefined)?.host);
    if (boot === undefined) {
      if (agent.maxTotalSockets < Infinity) realRequests.add(request as object);
      return next();
    }
    if (boot.dead) return undefined;
    const options = typeof given === "string" ? { host: given, port, localAddress } : (given as object);
    return next([request, { ...options, [tagKey]: join(boot, agent) }]);
  });

  // Under `maxTotalSockets`, whoever closes a socket opens the next one, even for a request of another host.
  patch(Agent.prototype, "createSocket", (_, [request, options], next) => {
    const owner = bootsByTag.get((options as Record<symbol, string> | undefined)?.[tagKey] ?? "");
    if (owner !== undefined && owner !== currentBoot()) return owner.process.deliver(next);
    return realRequests.has(request as object) ? outside(next) : next();
  });

  patch(Agent.prototype, "getName", (_, [options], next) => {
    const tag = (options as Record<symbol, string | undefined> | undefined)?.[tagKey];
    return tag === undefined ? next() : `${next()}${tag}`;
  });

  // A host destroys only its own sockets, and code outside only the real ones.
  patch<PrivateAgent>(Agent.prototype, "destroy", (agent, _, next) => {
    const boot = currentBoot();
    if (boot === undefined && bootsByTag.size === 0) return next();
    const { sockets, freeSockets } = agent;
    const own = (pool: Pool): Pool =>
      Object.fromEntries(Object.entries(pool).filter(([name]) => bootOf(name) === boot));
    Object.assign(agent, { sockets: own(sockets), freeSockets: own(freeSockets) });
    try {
      return next();
    } finally {
      Object.assign(agent, { sockets, freeSockets });
    }
  });
}

function bootOf(name: string): Boot | undefined {
  return bootsByTag.get(TagPattern.exec(name)?.[0] ?? "");
}

/** Notes that `boot` uses `agent`, and returns the boot's tag. */
function join(boot: Boot, agent: PrivateAgent): string {
  let pool = pools.get(boot);
  if (pool === undefined) {
    const tag = `${tagPrefix}${++lastTag}:`;
    const agents = new Set<PrivateAgent>();
    pool = { tag, agents };
    pools.set(boot, pool);
    bootsByTag.set(tag, boot);
    boot.resources.add({
      release(): void {
        for (const used of agents) forgetDeadBoots(used);
        bootsByTag.delete(tag);
      },
    });
  }
  pool.agents.add(agent);
  return pool.tag;
}

/** Removes every dead boot at once, so that the end of a simulation does not scan full pools for each host. */
function forgetDeadBoots(agent: PrivateAgent): void {
  const isDead = (name: string): boolean => {
    const boot = bootOf(name);
    return boot !== undefined && (boot.dead || boot.process.simulation.ended);
  };
  for (const pool of [agent.sockets, agent.freeSockets, agent.requests]) {
    for (const name of Object.keys(pool).filter(isDead)) {
      if (pool !== agent.requests) agent.totalSocketCount -= pool[name]?.length ?? 0;
      delete pool[name];
    }
  }
  for (const name of agent._sessionCache?.list.filter(isDead) ?? []) agent._evictSession?.(name);
}
