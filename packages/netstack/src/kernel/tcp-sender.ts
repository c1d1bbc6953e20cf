import { type Duration, Millisecond, Second, type Time } from "@ring3/ktime";
import { append, type Linked, type List, unlink } from "@ring3/waiter/internal";
import { Ack, NoBytes, Syn } from "./packet.js";
import { Alarm } from "./scheduler.js";
import { BufferSize } from "./tcp-receiver.js";
import type { TcpSocket } from "./tcp-socket.js";

// Linux's defaults, from tcp(7) and the kernel's ip-sysctl documentation.

/** The seconds to wait after each SYN: tcp_syn_retries is 6, and tcp_syn_linear_timeouts is 4. */
const SynTimeouts = [1n, 1n, 1n, 1n, 1n, 2n, 4n, 8n, 16n, 32n, 64n];
/** The same for a SYN-ACK: tcp_synack_retries is 5. */
const SynAckTimeouts = [1n, 2n, 4n, 8n, 16n, 32n];
const MinTimeout = 200n * Millisecond;
const MaxTimeout = 120n * Second;
/** How long data is sent again without an answer: tcp_retries2 is 15. */
const GiveUpAfter = 924_600n * Millisecond;
/** The same once the socket has been closed: tcp_orphan_retries counts as 8. */
const OrphanGiveUpAfter = 102_200n * Millisecond;

/** A SYN, some data or a FIN that the peer has not acknowledged. */
interface Outgoing extends Linked<Outgoing> {
  readonly flags: number;
  readonly seq: number;
  readonly end: number;
  readonly payload: Uint8Array;
}

/**
 * The sending half of a TCP connection: the send buffer, flow control and retransmission.
 *
 *     head                #next               tail
 *      [ sent, not acked ] [ not sent yet ... ]
 *
 * After a timeout only the first segment is sent again. Once that is acknowledged, the rest follow.
 */
export class TcpSender {
  /** The peer has everything before this sequence number. */
  acked: number;
  /** Nothing from this sequence number on has ever been sent. */
  sent: number;
  readonly #socket: TcpSocket;
  readonly #queue: List<Outgoing> = { head: null, tail: null };
  readonly #alarm: Alarm;
  #next: Outgoing | null = null;
  /** The sequence number up to which the peer has room. */
  #limit = 0;
  /** How many timeouts there have been since the last progress. */
  #timeouts = 0;
  /** When the present wait for an answer began. */
  #waitingSince: Time = 0n;
  #waitingForBandwidth = false;

  constructor(socket: TcpSocket, initialSeq: number) {
    this.#socket = socket;
    this.acked = initialSeq;
    this.sent = initialSeq;
    this.#alarm = new Alarm(socket.wire.scheduler, () => this.#onTimeout());
  }

  /** Whether the peer has acknowledged everything. */
  get isIdle(): boolean {
    return this.#queue.head === null;
  }

  /** Queues as many of `bytes` as the send buffer has room for, and returns their number. */
  write(bytes: Uint8Array): number {
    const buffered = (this.#queue.tail?.end ?? this.acked) - this.acked;
    const count = Math.min(bytes.length, BufferSize - buffered);
    const { segmentSize } = this.#socket.path;
    for (let start = 0; start < count; start += segmentSize) {
      const end = Math.min(start + segmentSize, count);
      this.push(Ack, end - start === bytes.length ? bytes : bytes.subarray(start, end));
    }
    return count;
  }

  /** Queues one segment. One without a payload is a SYN or a FIN, which takes one sequence number. */
  push(flags: number, payload: Uint8Array = NoBytes): void {
    const seq = this.#queue.tail?.end ?? this.acked;
    const segment: Outgoing = {
      prev: null,
      next: null,
      flags,
      seq,
      end: seq + (payload.length || 1),
      payload,
    };
    append(this.#queue, segment);
    this.#next ??= segment;
    this.#sendWhatFits();
  }

  /** Handles the acknowledgement and the window of an incoming segment. */
  acknowledge(ack: number, window: number): void {
    const queue = this.#queue;
    if (ack > this.sent) return;
    const wasBlocked = this.#isBlocked;
    this.#limit = Math.max(this.#limit, ack + window);
    // A peer that answers window probes is alive, however long its reader takes.
    if (wasBlocked) this.#waitingSince = this.#socket.wire.scheduler.now();

    if (ack > this.acked || (wasBlocked && !this.#isBlocked)) {
      this.acked = Math.max(this.acked, ack);
      for (let first = queue.head; first !== null && first.end <= ack; first = queue.head) {
        if (first === this.#next) this.#next = first.next;
        unlink(queue, first);
      }
      this.#timeouts = 0;
      this.#disarm();
      if (queue.head !== this.#next) this.#arm();
    }
    this.#sendWhatFits();
  }

  /** Sends the first segment again, without waiting for its timeout. */
  resendFirst(): void {
    const { head } = this.#queue;
    if (head !== null) this.#socket.emit(head.flags, head.seq, head.payload);
  }

  /** Throws away everything that is unacknowledged. */
  stop(): void {
    this.#queue.head = this.#queue.tail = this.#next = null;
    this.#disarm();
  }

  /** Whether nothing is in flight, and the peer has no room for the next segment. */
  get #isBlocked(): boolean {
    return this.#next !== null && this.#next === this.#queue.head && !this.#fits(this.#next);
  }

  #fits(segment: Outgoing): boolean {
    return segment.payload.length === 0 || segment.end <= this.#limit;
  }

  #sendWhatFits(): void {
    for (let next = this.#next; next !== null && !this.#waitingForBandwidth; next = this.#next) {
      if (!this.#fits(next) || (this.#timeouts > 0 && next !== this.#queue.head)) break;
      if (next.payload.length > 0 && this.#socket.path.isLimited) this.#sendPaced(next);
      else this.#send(next);
    }
    if (this.#isBlocked && !this.#alarm.armed) this.#arm();
  }

  /** A connection has one segment at a time waiting for the link, so connections share the bandwidth evenly. */
  #sendPaced(segment: Outgoing): void {
    this.#waitingForBandwidth = true;
    this.#socket.path.pace(segment.payload.length, () => {
      this.#waitingForBandwidth = false;
      if (segment === this.#next) this.#send(segment);
      this.#sendWhatFits();
    });
  }

  #send(segment: Outgoing): void {
    this.#next = segment.next;
    this.sent = Math.max(this.sent, segment.end);
    this.#socket.emit(segment.flags, segment.seq, segment.payload);
    if (!this.#alarm.armed) this.#arm();
  }

  readonly #arm = (): void => {
    const { wire } = this.#socket;
    if (this.#timeouts === 0) this.#waitingSince = wire.scheduler.now();
    this.#alarm.after(this.#timeout());
  };

  readonly #resumeProbing = (): void => {
    this.#waitingSince = this.#socket.wire.scheduler.now();
    this.#arm();
  };

  #disarm(): void {
    this.#alarm.cancel();
    this.#socket.wire.unpark(this.#resumeProbing);
  }

  /** The timeouts of the handshake, if the first segment is part of it. */
  get #handshakeTimeouts(): bigint[] | undefined {
    const flags = this.#queue.head?.flags;
    return flags === Syn ? SynTimeouts : flags === (Syn | Ack) ? SynAckTimeouts : undefined;
  }

  #timeout(): Duration {
    const seconds = this.#handshakeTimeouts?.[this.#timeouts];
    if (seconds !== undefined) return seconds * Second;
    // Linux estimates the round trip from samples. Here the links are known, so it is exact.
    const first = MinTimeout + this.#socket.wire.roundTrip(this.#socket.flow);
    const timeout = first << BigInt(Math.min(this.#timeouts, 10));
    return timeout < MaxTimeout ? timeout : MaxTimeout;
  }

  #onTimeout(): void {
    const socket = this.#socket;
    if (this.#isBlocked && socket.wire.park(socket.flow, socket.peerEpoch, this.#resumeProbing)) return;

    this.#timeouts++;
    const attempts = this.#handshakeTimeouts?.length;
    const waited = socket.wire.scheduler.now() - this.#waitingSince;
    const patience = socket.isOrphan && !this.#isBlocked ? OrphanGiveUpAfter : GiveUpAfter;
    if (attempts === undefined ? waited >= patience : this.#timeouts === attempts) {
      socket.fail("ETIMEDOUT");
      return;
    }
    if (this.#isBlocked) socket.probe();
    this.#next = this.#queue.head;
    this.#sendWhatFits();
  }
}
