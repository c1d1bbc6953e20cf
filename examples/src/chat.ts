// Runs the chat server on loopback until Ctrl-C: node examples/dist/chat.js

import { serveChat } from "./chat-server.js";
import { host, listen } from "./loopback.js";

const shutdown = new AbortController();
process.once("SIGINT", () => shutdown.abort());
const { listener, port } = await listen();
console.log(`Serving until Ctrl-C. In two other terminals, run: nc ${host} ${port}`);
await serveChat(listener, shutdown.signal);
