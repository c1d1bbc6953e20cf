// The command line, checked before any file is touched.

import { extname, format, parse } from "node:path";
import { parseArgs } from "node:util";
import { quote, shorten } from "@ring3/waiter/internal/arguments";
import { isFrequency, MaxU64 } from "../spans.js";
import { misuse } from "./failure.js";

/** Whether a value is in the ranges that the user gave. */
export type Filter = (value: bigint) => boolean;

/** What a run writes. */
export type Product = "table" | "json" | "binary" | "csv" | "chrome" | "page";

/** What the command line asks for. */
export interface Request {
  readonly product: Product;
  readonly inputs: readonly string[];
  readonly output: string;
  readonly from: "binary" | "csv" | undefined;
  readonly names: readonly string[];
  readonly frequency: number | undefined;
  readonly cycles: Filter | undefined;
  readonly tags: Filter | undefined;
}

const options = {
  names: { type: "string", multiple: true },
  frequency: { type: "string" },
  cycles: { type: "string", multiple: true },
  tags: { type: "string", multiple: true },
  from: { type: "string" },
  json: { type: "boolean" },
  to: { type: "string" },
  output: { type: "string", short: "o" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean" },
} as const;

/** Node's message for a wrong option repeats the option, however long it is. */
const MaxMessageLength = 200;

function choose<const T extends string>(name: string, value: string | undefined, choices: readonly T[]): T {
  const choice = choices.find((each) => each === value?.toLowerCase());
  if (choice !== undefined) return choice;
  const got = value === undefined ? "none" : quote(value);
  throw misuse(`${name} must be ${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}; got ${got}`);
}

function parseRanges(name: string, lists: readonly string[] | undefined): Filter | undefined {
  if (lists === undefined) return undefined;
  const ranges = lists
    .flatMap((list) => list.split(","))
    .map((text): [bigint, bigint] => {
      // A leading zero is refused, or 1,000 would be read as the list of 1 and 0.
      const [match, first, dots, last] =
        /^(0|[1-9]\d{0,19})?(?:(\.\.|-)(0|[1-9]\d{0,19})?)?$/.exec(text.trim()) ?? [];
      const least = BigInt(first ?? 0);
      const most = dots === undefined ? least : BigInt(last ?? MaxU64);
      if (match && least <= most && most <= MaxU64) return [least, most];
      const expected = "whole numbers below 2^64 and rising ranges, such as 3,10..19,100..";
      throw misuse(`${name} must be ${expected}; got ${quote(text)}`);
    });
  return (value) => ranges.some((range) => value >= range[0] && value <= range[1]);
}

function parseFrequency(text: string): number {
  const [, digits, prefix = "", hertz] =
    /^((?:\d+(?:\.\d+)?|\.\d+)(?:e\+?\d+)?) *(?:([kmg]?)(hz))?$/.exec(text.toLowerCase()) ?? [];
  const frequency = Math.round(Number(digits) * 1000 ** ["", "k", "m", "g"].indexOf(prefix));
  // A bare 2.5 or 2500 means GHz or MHz far more often than Hz.
  if (isFrequency(frequency) && (hertz !== undefined || frequency >= 1e6)) return frequency;
  throw misuse(`--frequency must be a rate such as 2.5GHz, 24MHz or 2500000000; got ${quote(text)}`);
}

function formatOf(output: string): Product {
  const formats: Record<string, Product> = { ".bin": "binary", ".csv": "csv", ".json": "chrome" };
  const product = formats[extname(output).toLowerCase()];
  if (product !== undefined) return product;
  throw misuse("convert needs --output with a name that ends in .bin, .csv or .json, or else --to");
}

function pageBeside(input: string): string {
  return input === "-" ? "-" : format({ dir: parse(input).dir, name: parse(input).name, ext: ".html" });
}

/** What `args` ask for. */
export function parseRequest(args: string[]): Request | "help" | "version" {
  let parsed: ReturnType<typeof parseArgs<{ options: typeof options; allowPositionals: true }>>;
  try {
    parsed = parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    const [cause = ""] = (error as Error).message.split(". To specify a positional");
    throw misuse(shorten(cause.replaceAll("\n", " "), MaxMessageLength));
  }
  const { values } = parsed;
  const [word, ...inputs] = parsed.positionals;
  if (values.help || word === "help") return "help";
  if (values.version) return "version";
  const command = choose("the command", word, ["summary", "convert", "view"]);
  if (inputs[0] === undefined) throw misuse(`${command} needs a trace file, or "-" for standard input`);
  const { names = [] } = values;
  if ([...inputs, ...names].filter((path) => path === "-").length > 1) {
    throw misuse("standard input can be read only once");
  }
  if (values.json && command !== "summary") throw misuse("--json is an option of summary");
  if (values.to !== undefined && command !== "convert") throw misuse("--to is an option of convert");

  const output = values.output ?? (command === "view" ? pageBeside(inputs[0]) : "-");
  let product: Product = values.json ? "json" : "table";
  if (command === "view") product = "page";
  if (command === "convert") {
    product =
      values.to === undefined ? formatOf(output) : choose("--to", values.to, ["binary", "csv", "chrome"]);
  }
  return {
    product,
    inputs,
    output,
    from: values.from === undefined ? undefined : choose("--from", values.from, ["binary", "csv"]),
    names,
    frequency: values.frequency === undefined ? undefined : parseFrequency(values.frequency),
    cycles: parseRanges("--cycles", values.cycles),
    tags: parseRanges("--tags", values.tags),
  };
}
