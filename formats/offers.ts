import { EnvyGraphError, type ErrorCode } from "../solver/model/errors.js";
import type { ParseOptions } from "./options.js";

/** Another way to read a file, for a page to show as a button. */
export interface Offer {
  /** Such as "Read the numbers as ranks". */
  label: string;
  /** Read the file again with these on top of the earlier options. */
  options: ParseOptions;
  /** The notice or the error's message that it answers. */
  reason: string;
}

/** An offer before it is tied to its reason. */
export type Choice = [label: string, options: ParseOptions];

export const AS_CHOICES: Choice = ["Read the cells as each agent's choices, best first", { layout: "choices" }];

/** A refusal that an option can settle. */
export interface FileError extends EnvyGraphError {
  offers?: Offer[];
  /** The words among the values that the option `scores` must give a score. */
  words?: string[];
}

export function offersFor(reason: string, choices: Choice[]): Offer[] {
  return choices.map(([label, options]) => ({ label, options, reason }));
}

export function refuseOffering(code: ErrorCode, message: string, ...choices: Choice[]): never {
  throw Object.assign(new EnvyGraphError(code, message), { offers: offersFor(message, choices) });
}
