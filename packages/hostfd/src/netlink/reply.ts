import { ErrnoError } from "@ring3/waiter";
import { checkBytes, checkInteger } from "@ring3/waiter/internal/arguments";
import { errnoError } from "../libc.js";
import { parseAttributes } from "./attributes.js";
import { HeaderSize, type NetlinkMessage } from "./message.js";
import { Little, malformed, viewOf } from "./wire.js";

// NLMSG_ types.
const Noop = 1;
const Acknowledgement = 2;
const Done = 3;
const Overrun = 4;

// NLM_F_ flags that only the kernel sets.
const DumpInterrupted = 0x10;
const Capped = 0x100;
const HasExplanation = 0x200;

/** NLMSGERR_ATTR_MSG. */
const Explanation = 1;
const MaxErrno = 4095;

/**
 * Collects the messages of the reply to one request, up to NLMSG_DONE or an acknowledgement.
 *
 * @example
 * ```ts
 * import { buildMessage, NetlinkFlags, NetlinkReply, NetlinkSocket } from "@ring3/hostfd/netlink";
 *
 * const RTM_GETADDR = 22;
 * const flags = NetlinkFlags.Request | NetlinkFlags.Dump;
 * const socket = new NetlinkSocket();
 * socket.send(buildMessage({ type: RTM_GETADDR, flags, sequence: 1, header: new Uint8Array(8) }));
 *
 * const reply = new NetlinkReply(1);
 * let parts;
 * while (parts === undefined) parts = reply.add(await socket.receive({ timeout: "5s" }));
 * console.log(`${parts.length} addresses`);
 * socket.close();
 * ```
 *
 * @category Sockets
 */
export class NetlinkReply {
  readonly #sequence: number;
  readonly #parts: NetlinkMessage[] = [];
  #interrupted = false;

  /**
   * Starts an empty reply.
   *
   * @param sequence The sequence number of the request, which must ask for a dump or an acknowledgement.
   * @throws TypeError or RangeError if it is not a sequence number.
   */
  constructor(sequence: number) {
    checkInteger("sequence", sequence, 0, 0xffff_ffff);
    this.#sequence = sequence;
  }

  /**
   * Adds the next message. Returns all the parts if it ends the reply, and otherwise undefined. A message with
   * another sequence number is ignored.
   *
   * @throws ErrnoError with the errno of an error reply, and the kernel's explanation; EINTR at the end of a dump
   * that changed while it was read; ENOBUFS for an overrun; EBADMSG for a malformed ending.
   */
  add(message: NetlinkMessage): NetlinkMessage[] | undefined {
    checkBytes("message.payload", message?.payload);
    const { type, flags, sequence } = message;
    if (sequence !== this.#sequence || type === Noop) return undefined;
    if (type === Overrun) throw new ErrnoError("ENOBUFS", "a part of the netlink reply was dropped");
    if (flags & DumpInterrupted) this.#interrupted = true;
    if (type !== Acknowledgement && type !== Done) {
      this.#parts.push(message);
      return undefined;
    }
    // A few protocols end a dump without a status.
    if (type === Acknowledgement || message.payload.length > 0) checkStatus(message);
    if (this.#interrupted) throw new ErrnoError("EINTR", "the list changed while it was read; ask again");
    return this.#parts;
  }
}

function checkStatus(message: NetlinkMessage): void {
  const status = viewOf(message.payload, 4, "the end of a reply").getInt32(0, Little);
  if (status >= 0) return;
  if (status < -MaxErrno) throw malformed(`a reply ends with the status ${status}, which is no errno`);
  const explanation = explanationIn(message);
  throw errnoError(
    explanation === undefined ? "a netlink request" : `a netlink request: ${explanation}`,
    -status,
  );
}

function explanationIn({ type, flags, payload }: NetlinkMessage): string | undefined {
  if ((flags & HasExplanation) === 0) return undefined;
  // After the status, an acknowledgement quotes the request, or only its header.
  let quoted = 0;
  if (type === Acknowledgement) {
    const view = viewOf(payload, 4 + HeaderSize, "an error reply");
    quoted = flags & Capped ? HeaderSize : Math.min(view.getUint32(4, Little), payload.length);
  }
  return parseAttributes(payload, 4 + quoted)
    .find((attribute) => attribute.type === Explanation)
    ?.text();
}
