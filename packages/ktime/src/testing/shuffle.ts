/** Returns a repeatable stream of keys in random order. It is a Weyl sequence through MurmurHash3's finalizer. */
export function shuffledKeys(seed: number): () => number {
  // The finalizer is a bijection, so no two of 2^32 keys in a row are equal.
  let state = mix(mix(Math.floor(seed / 2 ** 32)) ^ seed);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    return mix(state);
  };
}

/** Returns a stream of numbers from 0 up to 1, with 53 random bits each, that depends only on the arguments. */
export function randomStream(seed: number, label: string): () => number {
  let state = shuffledKeys(seed)();
  for (let index = 0; index < label.length; index++)
    state = mix(state + label.charCodeAt(index) + 0x9e3779b9);
  const next = shuffledKeys(state);
  return () => ((next() >>> 5) * 2 ** 26 + (next() >>> 6)) / 2 ** 53;
}

function mix(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}
