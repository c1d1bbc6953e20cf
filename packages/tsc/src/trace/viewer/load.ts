import { Lane } from "./lane.js";
import type { PageData } from "./page-data.js";

/** The page's element with this id. */
export function element<T extends HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

async function unpack(block: Element): Promise<DataView> {
  const text = atob(block.textContent);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new DataView(await new Response(stream).arrayBuffer());
}

/** The trace that is packed into this page. */
export async function loadTrace(): Promise<{ data: PageData; lanes: Lane[] }> {
  const data: PageData = JSON.parse(element("data").textContent);
  const pairs = new BigUint64Array(data.lanes.reduce((sum, { count }) => sum + count * 2, 0));
  let used = 0;
  for (const block of document.querySelectorAll('script[type="application/octet-stream"]')) {
    const values = await unpack(block);
    for (let offset = 0; offset < values.byteLength; offset += 8)
      pairs[used++] = values.getBigUint64(offset, true);
  }
  if (used !== pairs.length) throw new Error("some spans are missing");

  let end = 0;
  const lanes = data.lanes.map((lane) => {
    end += lane.count * 2;
    return new Lane(lane, pairs.subarray(end - lane.count * 2, end), BigInt(data.origin));
  });
  return { data, lanes };
}
