import { EnvyGraphError, type ErrorCode } from "../sdk/index.js";
import { VERSION } from "../sdk/internal.js";
import { runAllocate } from "./allocate.js";
import { readArguments } from "./arguments.js";
import { runCheck } from "./check.js";
import { withFlags } from "./flag-names.js";
import { HELP } from "./help.js";
import { print, survivePipes, warn } from "./output.js";

const EXIT = { ok: 0, unfair: 1, badInput: 2, failed: 3 };

/** Refusals that no change to the input would mend. */
const FAILURES: ErrorCode[] = [
  "unreachable",
  "unauthorized",
  "not_found",
  "chunk_conflict",
  "timeout",
  "rate_limited",
  "busy",
  "overloaded",
  "internal",
  "worker_failed",
];

async function run(words: string[]): Promise<number> {
  const { flags, command, files } = readArguments(words);
  if (flags.help) print(HELP);
  else if (flags.version) print(`${VERSION}\n`);
  else if (command === "check") return (await runCheck(files[0], files[1], flags)) ? EXIT.ok : EXIT.unfair;
  else if (files.length > 0 || !process.stdin.isTTY) await runAllocate(files[0] ?? "-", flags);
  else {
    process.stderr.write(HELP);
    return EXIT.badInput;
  }
  return EXIT.ok;
}

function report(error: unknown): number {
  warn(`envy-graph: ${error instanceof Error ? withFlags((error as EnvyGraphError).parts ?? error.message) : error}`);
  return error instanceof EnvyGraphError && !FAILURES.includes(error.code) ? EXIT.badInput : EXIT.failed;
}

survivePipes(EXIT.failed);
// `process.exit` would cut off output that is still on its way through a pipe.
process.exitCode = await run(process.argv.slice(2)).catch(report);
