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

/** The socket functions of the C library. They return the negated errno when they fail. */
export interface SocketCalls {
  socket(family: number, type: number, protocol: number): number;
  connect(fd: number, address: ArrayBufferView, length: number): number;
  getsockname(fd: number, address: ArrayBufferView, length: Uint32Array): number;
  setsockopt(fd: number, level: number, option: number, value: Int32Array, length: number): number;
  recv(fd: number, into: Uint8Array, length: number, flags: number): number;
}

let declared: SocketCalls | undefined;

/** Returns the socket functions, which are declared on first use. Throws ENOSYS where there is no netlink. */
export function socketCalls(): SocketCalls {
  if (declared !== undefined) return declared;
  const { declareSyscall } = linuxLibc("netlink");
  declared = {
    socket: declareSyscall("int socket(int, int, int)"),
    connect: declareSyscall("int connect(int, void *, unsigned int)"),
    getsockname: declareSyscall("int getsockname(int, void *, void *)"),
    setsockopt: declareSyscall("int setsockopt(int, int, int, void *, unsigned int)"),
    recv: declareSyscall("long recv(int, void *, size_t, int)"),
  };
  return declared;
}

/** Opens a netlink socket, and returns it with its port. If anything throws, nothing stays open. */
export function openNetlink(
  protocol: number,
  groups: readonly number[],
  receiveBuffer: number | undefined,
): { file: HostFd; port: number } {
  const c = socketCalls();
  const type = SockRaw | LinuxCloseOnExec | constants.O_NONBLOCK;
  const open = (): number => check("socket", c.socket(AfNetlink, type, protocol));
  return adopt(open, (fd) => {
    const set = (level: number, option: number, value: number): number =>
      c.setsockopt(fd, level, option, Int32Array.of(value), 4);
    // Ask for errors to come with an explanation, and without a copy of the request. Old kernels refuse both.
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
