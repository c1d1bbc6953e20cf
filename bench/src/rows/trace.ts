import { type CycleCounter, cycleCounter } from "@ring3/tsc";
import { Tracer } from "@ring3/tsc/trace";
import { bytesInUse, type Row, type Side, timed } from "../row.js";

const Count = 200_000;
const marks = ["a", "b", "c", "d", "e", "f", "g", "h"];

/** Pairs of nested spans with changing tags. The ring wraps around every five rounds. */
function spans(name: string, tracer: Tracer): Side {
  return timed(name, Count, (count) => {
    for (let done = 0; done < count; done += 2) {
      const outer = tracer.begin(done & 7);
      tracer.end(tracer.begin(8));
      tracer.end(outer);
    }
  });
}

/** The least that timing by hand takes: two readings, kept in a small typed array, and no tag. */
const stamps = new BigInt64Array(1024);
const twoReads = timed("two process.hrtime.bigint()", Count, (count) => {
  for (let done = 0; done < count; done++) {
    stamps[(done * 2) & 1023] = process.hrtime.bigint();
    stamps[(done * 2 + 1) & 1023] = process.hrtime.bigint();
  }
});

const markAndMeasure = timed("performance.mark and measure", Count / 40, (count) => {
  for (let done = 0; done < count; done++) {
    const name = marks[done & 7] as string;
    performance.mark(name);
    performance.measure(name, name);
  }
  performance.clearMarks();
  performance.clearMeasures();
});

function wrapped(tracer: Tracer): Side {
  const steps = [(n: number) => n + 1, (n: number) => n ^ 5, Math.abs].map((step, tag) =>
    tracer.wrap(tag, step),
  );
  return timed("a function from Tracer.wrap", Count, (count) => {
    let value = 0;
    for (let done = 0; done < count; done++) value = steps[done % 3]?.(value) ?? 0;
    return value;
  });
}

function sourceOf({ source, reason }: CycleCounter): string {
  return reason === undefined ? `the counter is ${source}` : `the counter is ${source}: ${reason}`;
}

/** A span beside other ways to time a piece of work. */
export function* rows(): Iterable<Row> {
  const counter = cycleCounter({ force: true });
  const forced = `${sourceOf(counter)}, by cycleCounter({ force: true })`;
  const tracer = new Tracer({ counter });
  yield {
    work: "trace a span",
    unit: "ns",
    ours: spans("Tracer.begin and end", tracer),
    peers: [{ ...twoReads, atMost: 0.85 }, markAndMeasure],
    note: forced,
  };
  yield {
    work: "trace a call",
    unit: "ns",
    ours: wrapped(tracer),
    peers: [twoReads],
    note: `three functions take turns; ${forced}`,
  };
  yield {
    work: "trace a span, off",
    unit: "ns",
    ours: spans("Tracer.begin and end", new Tracer({ enabled: false })),
    peers: [twoReads],
  };
  yield {
    work: "trace a span, fenced",
    unit: "ns",
    ours: spans("Tracer.begin and end", new Tracer({ counter: cycleCounter({ force: true, fenced: true }) })),
    peers: [twoReads],
    note: forced,
  };
  yield {
    work: "trace a span, on the default counter",
    unit: "ns",
    ours: spans("Tracer.begin and end", new Tracer()),
    peers: [twoReads],
    note: sourceOf(cycleCounter()),
  };
  yield {
    work: "memory for a traced span",
    unit: "bytes",
    ours: {
      name: "Tracer",
      measure(): number {
        const before = bytesInUse();
        const full = new Tracer({ counter });
        for (let done = 0; done < full.capacity; done++) full.end(full.begin(1));
        return (bytesInUse() - before) / full.size;
      },
    },
    peers: [],
    rounds: 3,
  };
}
