import { constants } from "node:fs";
import { adopt } from "../descriptor/adopt.js";
import { HostFd } from "../descriptor/host-fd.js";
import { check, LinuxCloseOnExec, linuxLibc } from "../libc.js";

const AfNetlink = 16;
const SockRaw = 3;
const SolSocket = 1;
const SoRcvBuf = 8;
const SolNetlink = 270;
const AddMembership = 1;
const CapAck = 10;
const ExtAck = 11;

/** The socket functions of the C library. */
export interface SocketCalls {
  socket(family: number, type: number, protocol: number): number;
  connect(fd: number, address: ArrayBufferView, length: number): number;
  getsockname(fd: number, address: ArrayBufferView, length: Uint32Array): number;
  setsockopt(fd: number, level: number, option: number, value: Int32Array, length: number): number;
  recv(fd: number, into: Uint8Array, length: number, flags: number): number;
}

let declared: SocketCalls | undefined;

/** The socket functions, declared on first use. Throws ENOSYS where there is no netlink. */
export function socketCalls(): SocketCalls {
  if (declared !== undefined) return declared;
  const { declare } = linuxLibc("netlink");
  declared = {
    socket: declare("int socket(int, int, int)"),
    connect: declare("int connect(int, void *, unsigned int)"),
    getsockname: declare("int getsockname(int, void *, void *)"),
    setsockopt: declare("int setsockopt(int, int, int, void *, unsigned int)"),
    recv: declare("long recv(int, void *, size_t, int)"),
  };
  return declared;
}

/** A new netlink socket, and its port. If anything throws, nothing stays open. */
export function openNetlink(
  protocol: number,
  groups: readonly number[],
  receiveBuffer: number | undefined,
): { file: HostFd; port: number } {
  const c = socketCalls();
  const type = SockRaw | LinuxCloseOnExec | constants.O_NONBLOCK;
  return adopt(check("socket", c.socket(AfNetlink, type, protocol)), (fd) => {
    const set = (level: number, option: number, value: number): number =>
      c.setsockopt(fd, level, option, Int32Array.of(value), 4);
    // Errors in words, without a copy of the request. Old kernels refuse these, and do without.
    set(SolNetlink, ExtAck, 1);
    set(SolNetlink, CapAck, 1);
    if (receiveBuffer !== undefined) check("setsockopt", set(SolSocket, SoRcvBuf, receiveBuffer));
    // struct sockaddr_nl { u16 family; u16 pad; u32 port; u32 groups; }. Connecting to port 0, the kernel, gives
    // this socket a port of its own, to which no other process can send.
    const address = Uint16Array.of(AfNetlink, 0, 0, 0, 0, 0);
    check("connect", c.connect(fd, address, address.byteLength));
    const name = new Uint32Array(3);
    check("getsockname", c.getsockname(fd, name, Uint32Array.of(name.byteLength)));
    for (const group of groups)
      check(`joining netlink group ${group}`, set(SolNetlink, AddMembership, group));
    return { file: new HostFd(fd, { autoClose: true }), port: name[1] as number };
  });
}
