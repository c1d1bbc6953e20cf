import { json } from "node:stream/consumers";
import { getHeapSnapshot } from "node:v8";

/**
 * Returns the size of everything reachable, except compiled code. `heapUsed` does not suit a test for small leaks: it
 * includes that code, and can differ by a megabyte between runs of one program.
 */
export async function liveBytes() {
  const { snapshot, nodes } = await json(getHeapSnapshot());
  const fields = snapshot.meta.node_fields;
  const [type, size] = [fields.indexOf("type"), fields.indexOf("self_size")];
  const code = snapshot.meta.node_types[type].indexOf("code");
  let bytes = 0;
  for (let at = 0; at < nodes.length; at += fields.length) {
    if (nodes[at + type] !== code) bytes += nodes[at + size];
  }
  return bytes;
}
