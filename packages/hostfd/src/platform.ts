// The constants that differ between systems and CPUs. All platforms listed here are 64-bit and little-endian.

/** The numbers and layouts of one system on one CPU. */
export interface Platform {
  readonly linux: boolean;
  /** POLLRDHUP, or 0 where poll(2) has none. The other poll bits have Linux's values everywhere. */
  readonly pollRdHUp: number;
  /** The size of `struct epoll_event` in 32-bit words. The last two are its data. Only x86-64 packs the struct. */
  readonly epollEventWords: number;
  /** The size of `tcflag_t` in 32-bit words. A `struct termios` starts with the input, output, control and local flags. */
  readonly flagWords: number;
  /** ONLCR. */
  readonly onlcr: number;
  /** ICANON. */
  readonly icanon: number;
  /** IUTF8, or 0 where not every release has it. */
  readonly iutf8: number;
  /** TIOCGWINSZ. */
  readonly getWindowSize: number;
  /** TIOCSWINSZ. */
  readonly setWindowSize: number;
}

/** 4.4BSD's terminal numbers, which Linux on POWER has too. */
const bsdTerminal = { onlcr: 0x2, icanon: 0x100, getWindowSize: 0x4008_7468, setWindowSize: 0x8008_7467 };

const linux: Platform = {
  linux: true,
  pollRdHUp: 0x2000,
  epollEventWords: 4,
  flagWords: 1,
  onlcr: 0x4,
  icanon: 0x2,
  iutf8: 0x4000,
  getWindowSize: 0x5413,
  setWindowSize: 0x5414,
};
const openbsd: Platform = {
  linux: false,
  pollRdHUp: 0,
  epollEventWords: 0,
  flagWords: 1,
  iutf8: 0,
  ...bsdTerminal,
};
const freebsd: Platform = { ...openbsd, pollRdHUp: 0x4000 };
const darwin: Platform = { ...openbsd, flagWords: 2, iutf8: 0x4000 };

const platforms: Partial<Record<string, Platform>> = {
  "linux x64": { ...linux, epollEventWords: 3 },
  "linux arm64": linux,
  "linux ppc64": { ...linux, ...bsdTerminal },
  "linux riscv64": linux,
  "linux loong64": linux,
  "darwin x64": darwin,
  "darwin arm64": darwin,
  "freebsd x64": freebsd,
  "freebsd arm64": freebsd,
  "openbsd x64": openbsd,
  "openbsd arm64": openbsd,
};

/** Returns the current platform, or undefined if its constants are not known. */
export function findPlatform(): Platform | undefined {
  return platforms[`${process.platform} ${process.arch}`];
}
