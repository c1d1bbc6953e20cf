import { printable } from "@ring3/waiter/internal/arguments";
import type { Progress } from "../spans.js";

/** A run that is over sooner than this shows nothing. */
const QuietMillis = 200;
const RedrawMillis = 100;
const BarCells = 20;

/** A line of progress on standard error, if that is a terminal. */
export class StatusLine {
  #due = performance.now() + QuietMillis;
  #shown = false;

  /** Returns the progress callback for the step called `label`. */
  step(label: string): Progress {
    return (share) => {
      if (!process.stderr.isTTY || performance.now() < this.#due) return;
      this.#due = performance.now() + RedrawMillis;
      this.#shown = true;
      const bar = "#".repeat(share * BarCells).padEnd(BarCells, ".");
      const line = `${String(Math.floor(share * 100)).padStart(3)}% [${bar}] ${printable(label)}`;
      // A line that wraps cannot be erased.
      process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
    };
  }

  /** Erases the line, so that something else can be printed. */
  clear(): void {
    if (this.#shown) process.stderr.write("\r\x1b[K");
    this.#shown = false;
  }
}
