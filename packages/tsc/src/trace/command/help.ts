/** The text of `--help`. */
export const help: string = `Usage: ring3-trace <command> <trace>... [options]

Reads traces in the binary and CSV formats of @ring3/tsc/trace and the tsc-trace
crate. Give one file for each thread; "-" is standard input.

Commands:
  summary   Print the count, total, median, p99 and maximum of each tag
  convert   Write the spans as binary, CSV, or Chrome's JSON for Perfetto
  view      Write one self-contained HTML page that shows the spans

Options:
  --names FILE       Tag names: what Tracer.toNames() returns, JSON such as
                     {"1": "parse"}, or rows of tag,name. Repeat it to give each
                     thread's file, which checks that they share one counter
  --frequency RATE   The counter's rate, such as 2.5GHz, to turn cycles into time.
                     Chrome's JSON needs it, unless the names file has it
  --cycles RANGES    Keep the spans that start in these ranges
  --tags RANGES      Keep the spans with these tags
  --from FORMAT      Read as "binary" or "csv", whatever the content suggests
  --json             summary: print JSON
  --to FORMAT        convert: "binary", "csv" or "chrome". By default the output's
                     extension decides: .bin, .csv or .json
  -o, --output FILE  Where to write; "-" is standard output. That is the default,
                     except that view writes beside the first trace
  -h, --help         Print this
  --version          Print the version

RANGES is a list such as 3,10..19,100.. in which both ends count.

Examples:
  ring3-trace summary app.bin --names names.json
  ring3-trace convert main.bin worker.bin --frequency 2.5GHz -o app.json
  ring3-trace view app.bin --tags 1..9 -o app.html

Exit status: 0 on success, 1 if a file cannot be read or written or is past a
limit, 2 if the command line is wrong.
`;
