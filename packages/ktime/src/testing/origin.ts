/** A call's stack. V8 makes text of it only when it is read, which only a report does. */
export interface Origin {
  readonly stack?: string;
}

/** Room for ring3's own frames, which come first, and for a few of the caller's. */
const FramesCaptured = 24;
const FramesShown = 3;
const foreignFrame =
  /(@ring3|packages)[\\/](waiter|ktime|epoll|tsc|hostfd|sync|netstack)[\\/](dist|src)[\\/]|[ (]node:|\((<anonymous>|index \d+)\)$/;

/** The stack of the running code. This takes microseconds, so hot paths do without. */
export function captureOrigin(): Origin {
  const origin = {};
  const limit = Error.stackTraceLimit;
  Reflect.set(Error, "stackTraceLimit", FramesCaptured);
  Error.captureStackTrace(origin, captureOrigin);
  Reflect.set(Error, "stackTraceLimit", limit);
  return origin;
}

/** The innermost frames that are neither ring3's nor Node's, one a line. Empty if there are none. */
export function describeOrigin(origin: Origin | undefined): string {
  return String(origin?.stack)
    .split("\n")
    .slice(1)
    .filter((frame) => !foreignFrame.test(frame))
    .slice(0, FramesShown)
    .map((frame) => frame.trim().replace(/^at /, ""))
    .join("\n");
}

/**
 * Formats the result of {@link describeOrigin} to follow a line of a message. The frames do not start with "at",
 * because test runners would take them for the error's own stack and cut them from the message.
 */
export function indentOrigin(frames: string): string {
  return frames && `\n    in ${frames.replaceAll("\n", "\n    from ")}`;
}
