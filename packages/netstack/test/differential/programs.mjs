// Generates programs for the two ends of one connection, and runs them through node:net. The same code runs on the
// real kernel and on the simulated network, and returns everything that a user could observe.

import { createHash } from "node:crypto";
import { once } from "node:events";
import net from "node:net";
import fc from "fast-check";

const weighted = (choices) =>
  fc.oneof(...Object.entries(choices).map(([name, weight]) => ({ weight, arbitrary: fc.constant(name) })));

const step = fc.record({
  side: fc.constantFrom("client", "server"),
  // The calls of one step are made in the same tick.
  calls: fc.array(weighted({ write: 8, end: 2, destroy: 1, reset: 1, pause: 1, resume: 2 }), {
    minLength: 1,
    maxLength: 3,
  }),
  size: fc.constantFrom(1, 10, 3000),
});

const program = fc.record({
  transport: weighted({ tcp: 3, unix: 1 }),
  halfOpen: fc.record({ client: fc.boolean(), server: fc.boolean() }),
  // A socket that starts paused reads nothing from the kernel, so closing it finds unread bytes.
  startsPaused: fc.record({ client: fc.boolean(), server: fc.boolean() }),
  steps: fc.array(step, { minLength: 1, maxLength: 7 }),
});

export const generate = (seed, count) => fc.sample(program, { seed, numRuns: count });

const describe = (error) => (error ? `${error.code} ${error.syscall ?? ""}`.trim() : "ok");

/** Runs `program`, and returns what each side saw after each step. `settle` waits until nothing more will happen. */
export async function run({ transport, halfOpen, startsPaused, steps }, settle, path) {
  const listener = net.createServer({ allowHalfOpen: halfOpen.server, pauseOnConnect: startsPaused.server });
  await once(listener.listen(transport === "tcp" ? { host: "127.0.0.1", port: 0 } : { path }), "listening");
  const client = new net.Socket({ allowHalfOpen: halfOpen.client });
  if (startsPaused.client) client.pause();
  client.connect(transport === "tcp" ? { host: "127.0.0.1", port: listener.address().port } : { path });
  const [[server]] = await Promise.all([once(listener, "connection"), once(client, "connect")]);
  listener.close();

  const sockets = { client, server };
  const events = { client: [], server: [] };
  const received = { client: [], server: [] };
  for (const [side, socket] of Object.entries(sockets)) {
    // Nagle's algorithm would make the real kernel's timing show.
    socket.setNoDelay(true);
    socket.on("data", (bytes) => received[side].push(bytes));
    socket.on("error", (error) => events[side].push(`error ${describe(error)}`));
    socket.on("close", (hadError) => events[side].push(`close ${hadError}`));
    for (const name of ["end", "finish"]) socket.on(name, () => events[side].push(name));
  }

  const log = [];
  const observe = async () => {
    await settle();
    for (const side of ["client", "server"]) {
      const bytes = Buffer.concat(received[side].splice(0));
      const digest = createHash("md5").update(bytes).digest("hex").slice(0, 6);
      log.push(`${side}: ${bytes.length} bytes ${digest}, ${events[side].splice(0).join(", ")}`);
    }
  };

  let writes = 0;
  await observe();
  for (const { side, calls, size } of steps) {
    const socket = sockets[side];
    for (const call of calls) {
      if (call === "write") {
        socket.write(Buffer.alloc(size, `${writes++},`), (error) =>
          events[side].push(`wrote ${describe(error)}`),
        );
      } else if (call !== "reset") {
        socket[call]();
      } else if (transport === "tcp" && !(socket.writableEnded && !socket.writableFinished)) {
        // libuv refuses a reset while a shutdown is pending, and then leaks the descriptor.
        socket.resetAndDestroy();
      }
    }
    await observe();
  }
  for (const socket of [client, server]) socket.resume();
  await observe();
  for (const socket of [client, server]) socket.destroy();
  return log;
}
