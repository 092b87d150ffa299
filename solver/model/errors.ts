import { type Part, type Phrase, partsOf, textOf } from "./message.js";

/** Why a call was refused. Codes are stable; messages may improve. */
export type ErrorCode =
  | "invalid_instance"
  | "invalid_value"
  | "invalid_option"
  | "invalid_bundles"
  | "invalid_file"
  | "ambiguous_file"
  | "unknown_field"
  | "unknown_id"
  | "duplicate_name"
  | "too_large"
  | "infeasible"
  | "unsupported"
  | "good_after_chore"
  | "not_monotone"
  | "contradiction"
  | "invalid_request"
  | "unauthorized"
  | "not_allowed"
  | "not_found"
  | "chunk_conflict"
  | "unanswered"
  | "divided"
  | "answer_conflict"
  | "timeout"
  | "rate_limited"
  | "busy"
  | "overloaded"
  | "unreachable"
  | "internal"
  | "worker_failed"
  | "aborted"
  | "closed";

/** Every refusal. The message names the place, the cause and, where there is one, the remedy. */
export class EnvyGraphError extends Error {
  override readonly name = "EnvyGraphError";
  readonly code: ErrorCode;
  /** The message as data, where it names an option or a rule, or gives advice. */
  declare readonly parts?: Part[];

  constructor(code: ErrorCode, message: Phrase, options?: { cause?: unknown }) {
    super(textOf(message), options);
    this.code = code;
    const parts = partsOf(message);
    if (parts.some((part) => typeof part !== "string")) this.parts = parts;
  }
}

export function refuse(code: ErrorCode, message: Phrase): never {
  throw new EnvyGraphError(code, message);
}

/** Ends a loop that has passed its bound, or work whose invariant does not hold. */
export function broken(fault: string): never {
  refuse("internal", `${fault}. This is a fault of envy-graph, not of the input: please report it with the instance.`);
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw abortError(signal);
}

export function abortError(signal: AbortSignal): EnvyGraphError {
  return new EnvyGraphError("aborted", "The call was aborted.", { cause: signal.reason });
}
