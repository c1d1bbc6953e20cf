import { execFile } from "node:child_process";
import { once } from "node:events";
import { connect, createServer, Socket } from "node:net";
import tls from "node:tls";
import { promisify } from "node:util";
import { duplexPair } from "@ring3/epoll";
import { fromServer, fromSocket, toDuplex } from "@ring3/epoll/node";
import { describe, expect, test } from "vitest";
import { closing, listenOnTcp, readText, socketPair, tlsClientOptions, tlsServerOptions } from "./support.ts";

const refusal = (code, words) => expect.objectContaining({ code, message: expect.stringContaining(words) });

describe.each([
  ["TCP", createServer, connect, {}, {}],
  ["TLS", tls.createServer, tls.connect, tlsServerOptions, tlsClientOptions],
])("a %s socket with the onread option", (_name, serve, dial, serverOptions, clientOptions) => {
  test.each([
    ["a buffer", Buffer.alloc(16)],
    ["a function that returns one", () => Buffer.alloc(16)],
  ])("refuses reads, and keeps its callback, with %s", async (_kind, buffer) => {
    const address = await listenOnTcp(
      closing(serve(serverOptions, (socket) => socket.once("data", () => socket.end("hello")))),
    );
    const received = [];
    const callback = (count, bytes) => received.push(bytes.toString("utf8", 0, count));
    const socket = closing(dial({ ...address, ...clientOptions, onread: { buffer, callback } }));
    const connection = fromSocket(socket);
    const expectRefusal = () =>
      expect(connection.read(Buffer.alloc(1))).rejects.toEqual(refusal("EBUSY", "onread"));
    await Promise.all([expectRefusal(), once(socket, "end"), connection.write(Buffer.from("hi"))]);
    await expectRefusal();
    expect(received.join("")).toBe("hello");
  });
});

test("a server has one open listener, and can get another after that is closed", async () => {
  const server = createServer();
  const first = fromServer(server);
  await listenOnTcp(server);
  expect(() => fromServer(server)).toThrow(refusal("EBUSY", "taken over"));
  first.close();
  await once(server, "close");

  const second = closing(fromServer(server));
  closing(connect(await listenOnTcp(server))).end("hello");
  expect(await readText(closing(await second.accept()))).toBe("hello");
});

describe("a Node on which a private field has moved", () => {
  const hideDescriptor = (socket) => Object.defineProperty(socket._handle, "fd", { value: undefined });

  test("is refused by fromSocket if a handle has no descriptor", async () => {
    const [socket] = await socketPair();
    hideDescriptor(socket);
    expect(() => fromSocket(socket)).toThrow(refusal("ENOSYS", "fd field"));
  });

  test("is refused by accept, which resets the connection", async () => {
    const server = createServer(hideDescriptor);
    const listener = closing(fromServer(server));
    const failure = once(closing(connect(await listenOnTcp(server))), "error");
    await expect(listener.accept()).rejects.toEqual(refusal("ENOSYS", "fd field"));
    expect((await failure)[0].code).toBe("ECONNRESET");
  });

  test("is refused if a TLS socket cannot be reset", async () => {
    const [socket] = await socketPair();
    const secure = closing(new tls.TLSSocket(socket));
    socket._handle.reset = undefined;
    expect(() => fromSocket(secure)).toThrow(refusal("ENOSYS", "under a TLS socket"));
  });

  // These are checked once in a process, so each needs a process of its own.
  const withoutSymbols = "Object.getOwnPropertySymbols = () => []";
  const withoutEmitClose = `Object.defineProperty(Readable.prototype, "_readableState", {
    set(state) {
      Object.defineProperty(state, "emitClose", { value: undefined });
      Object.defineProperty(this, "_readableState", { value: state });
    },
  })`;
  const withOtherListener = 'Readable.prototype.listeners = () => [() => "changed"]';
  test.each([
    ["onread fields", withoutSymbols, "fromSocket(new PassThrough())", /^ENOSYS.*onread/],
    ["TLS listener", withOtherListener, "toDuplex(duplexPair()[0])", /^ENOSYS.*how TLS reads/],
    ["emitClose field", withoutEmitClose, "fromWritable(new PassThrough())", /^ENOSYS.*emitClose/],
  ])("is refused for its %s", async (_name, change, call, expected) => {
    const program = `
      import { PassThrough, Readable } from "node:stream";
      import { duplexPair } from "@ring3/epoll";
      import { fromSocket, fromWritable, toDuplex } from "@ring3/epoll/node";
      ${change};
      try { ${call} } catch (error) { process.stdout.write(error.code + " " + error.message) }`;
    const { stdout } = await promisify(execFile)(process.execPath, ["--input-type=module", "-e", program], {
      cwd: import.meta.dirname,
    });
    expect(stdout).toMatch(expected);
  });
});

test("a socket whose handle is a JavaScript stream, with no descriptor, is not refused", async () => {
  const [near, far] = duplexPair();
  // `node:tls` wraps any Duplex in such a socket.
  const server = new tls.TLSSocket(toDuplex(far), { isServer: true, ...tlsServerOptions });
  const client = closing(fromSocket(tls.connect({ socket: toDuplex(near), ...tlsClientOptions })));
  closing(server).write("hello");
  expect(await readText(client)).toBe("hello");

  const plain = new Socket({ handle: new server._handle._parent.constructor(), manualStart: true });
  plain._handle.readStart = plain._handle.readStop = () => 0;
  const connection = fromSocket(plain);
  plain._handle.readBuffer(Buffer.from("plain"));
  expect(await readText(connection)).toBe("plain");
});
