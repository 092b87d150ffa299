import type { Message } from "../sdk/internal.js";
import { withFlags } from "./flag-names.js";
import { printable } from "./terminal.js";

/** A reader such as `head` may close the pipe early, which is no failure of ours. A full disk is one. */
export function survivePipes(failureStatus: number): void {
  process.stderr.on("error", () => {});
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") return;
    warn(`envy-graph: The output could not be written: ${error.message}`);
    process.exit(failureStatus);
  });
}

export function print(text: string): void {
  process.stdout.write(text);
}

/** Those that have any lines, with an empty line between them. */
export function printSections(sections: string[][]): void {
  printLines(sections.filter(({ length }) => length > 0).flatMap((lines, at) => (at === 0 ? lines : ["", ...lines])));
}

function printLines(lines: string[]): void {
  print(`${lines.join("\n")}\n`);
}

/** `JSON.stringify` leaves some of the characters that a terminal obeys. Escaping those keeps the value the same. */
export function printJson(value: unknown): void {
  printLines(JSON.stringify(value, null, 2).split("\n").map(printable));
}

export function warn(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

export function notify(messages: Message[]): void {
  for (const { parts } of messages) warn(`Notice: ${withFlags(parts)}`);
}
