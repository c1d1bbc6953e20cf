/** The first bytes of each format, in hexadecimal. */
const signatures = { gzip: "1f8b08", zip: "504b0304", zstd: "28b52ffd", xz: "fd377a585a00", bzip2: "425a68" };

/** Returns the name of the compressed format that `bytes` begin like, if there is one. */
export function compressionOf(bytes: Uint8Array): string | undefined {
  const head = Buffer.from(bytes.subarray(0, 6)).toString("hex");
  return Object.entries(signatures).find(([, signature]) => head.startsWith(signature))?.[0];
}
