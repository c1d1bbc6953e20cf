import { generateKeyPairSync, sign } from "node:crypto";
import { once } from "node:events";
import http from "node:http";
import net from "node:net";
import { simulate } from "@ring3/ktime/testing";
import { Network } from "@ring3/netstack";

/** Runs `body` in a simulation that has a network. `options` holds the options of both. */
export function onNetwork(body, { seed, date, ...options } = {}) {
  return simulate(() => body(new Network(options)), { seed, date });
}

export const ignore = () => {};

/** The simulated time, in milliseconds. */
export const now = () => performance.now();

/** Resolves with a socket once it has connected. */
export async function dial(port, host, options = {}) {
  const socket = net.connect({ port, host, ...options });
  await once(socket, "connect");
  return socket;
}

/** Resolves with the error that `emitter` emits next. */
export const errorOf = async (emitter) => (await once(emitter, "error"))[0];

export const echoServer = () => net.createServer((socket) => socket.on("error", ignore).pipe(socket));

/** Adds the host "server", connects to it, and returns the host and both ends of the connection. */
export async function connectedPair(network, options = {}) {
  const listener = net.createServer(options);
  const host = await network.host("server", () => listener.listen(7));
  const [client, [server]] = await Promise.all([dial(7, "server", options), once(listener, "connection")]);
  return { host, client, server };
}

export const textServer = (text) => http.createServer((_, response) => response.end(text));

export const fetchText = async (url, options = undefined) => (await fetch(url, options)).text();

/** Resolves with the response to a GET. */
export const get = (url, options = {}, client = http) =>
  new Promise((resolve, reject) => client.get(url, options, resolve).on("error", reject));

/** Returns a key and a self-signed certificate for `name`. Ed25519 signatures always have the same length. */
export function certificate(name) {
  const der = (tag, ...parts) => {
    const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
    const { length } = body;
    const size = length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length & 255];
    return Buffer.from([tag, ...size, ...body]);
  };
  const sequence = (...parts) => der(0x30, ...parts);
  const { publicKey, privateKey } = generateKeyPairSync("ed25519");
  const ed25519 = sequence(der(6, [43, 101, 112]));
  const subject = sequence(der(0x31, sequence(der(6, [85, 4, 3]), der(12, name))));
  const validity = sequence(der(0x17, "700101000000Z"), der(0x18, "99991231235959Z"));
  const key = publicKey.export({ type: "spki", format: "der" });
  const signed = sequence(der(2, [1]), ed25519, subject, validity, subject, key);
  const cert = sequence(signed, ed25519, der(3, [0], sign(null, signed, privateKey))).toString("base64");
  return {
    key: privateKey.export({ type: "pkcs8", format: "pem" }),
    cert: `-----BEGIN CERTIFICATE-----\n${cert.replace(/.{1,64}/g, "$&\n")}-----END CERTIFICATE-----\n`,
  };
}
