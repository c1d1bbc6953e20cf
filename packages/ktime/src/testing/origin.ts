/** The stack of a call. V8 turns it into text only when it is read, which only reports and warnings do. */
export interface Origin {
  readonly stack?: string;
}

/** Room for ring3's own frames, which come first, and for a few of the caller's. */
const FramesCaptured = 24;
const FramesShown = 3;
const foreignFrame =
  /(@ring3|packages)[\\/](waiter|ktime|epoll|tsc|hostfd|sync|netstack)[\\/](dist|src)[\\/]|[ (]node:|\((<anonymous>|index \d+)\)$/;

/** Captures the stack of the running code. This takes microseconds, so hot paths avoid it. */
export function captureOrigin(): Origin {
  const origin = {};
  const limit = Error.stackTraceLimit;
  Reflect.set(Error, "stackTraceLimit", FramesCaptured);
  Error.captureStackTrace(origin, captureOrigin);
  Reflect.set(Error, "stackTraceLimit", limit);
  return origin;
}

function framesOf(origin: Origin | undefined): string[] {
  return String(origin?.stack)
    .split("\n")
    .slice(1)
    .map((frame) => frame.replace(/^\s*at /, " "));
}

/**
 * Returns the innermost frames that are neither ring3's nor Node's, one on each line. If they all belong to libraries,
 * the last is replaced by the first frame of the user's own, from `origin` or else from `fallbacks`.
 */
export function describeOrigin(origin: Origin | undefined, ...fallbacks: (Origin | undefined)[]): string {
  const usable = (from: Origin | undefined): string[] =>
    framesOf(from).filter((frame) => !foreignFrame.test(frame));
  const isOwn = (frame: string): boolean => !frame.includes("node_modules");
  const frames = usable(origin);
  const shown = frames.slice(0, FramesShown);
  const own = shown.some(isOwn) ? undefined : [...frames, ...fallbacks.flatMap(usable)].find(isOwn);
  return (own === undefined ? shown : [...shown.slice(0, FramesShown - 1), own])
    .map((frame) => frame.trim())
    .join("\n");
}

/** Whether the innermost function of the user's was called by ring3 or Node, as a body is, and not by other code. */
export function isTopLevel(origin: Origin): boolean {
  const frames = framesOf(origin).filter((frame) => !frame.includes("node:internal/process/task_queues"));
  const caller = frames[frames.findIndex((frame) => !foreignFrame.test(frame)) + 1];
  return caller === undefined || foreignFrame.test(caller);
}

/**
 * Formats the result of {@link describeOrigin} to follow a line of a message. The frames do not start with "at",
 * because test runners would take them for the error's own stack and cut them from the message.
 */
export function indentOrigin(frames: string): string {
  return frames && `\n    in ${frames.replaceAll("\n", "\n    from ")}`;
}
