import { type ParseArgsConfig, parseArgs } from "node:util";

/** Prints a mistake on the command line, with the usage, and exits. */
export function refuse(problem: string, usage: string): never {
  console.error(`${problem}\n\n${usage}`);
  process.exit(2);
}

/** Returns the flags on the command line. For `--help` or an unknown flag, it prints `usage` and exits. */
export function readFlags<T extends ParseArgsConfig["options"]>(
  usage: string,
  options: T,
): ReturnType<typeof parseArgs<{ options: T }>>["values"] {
  if (process.argv.includes("--help") || process.argv.includes("-h")) {
    console.log(usage);
    process.exit(0);
  }
  try {
    return parseArgs({ options }).values;
  } catch (error) {
    return refuse((error as Error).message, usage);
  }
}
