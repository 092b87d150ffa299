// Servers of earlier releases. Each refuses a field or an option that it does not know, so none is ever ignored.

import { EnvyGraphError } from "../../../solver/model/errors.js";
import { messagesOf, notice, noticesOf } from "../../../solver/model/message.js";
import type { Result } from "../../../solver/model/result.js";

export const NO_MARKET = 'method "stream" ran instead of "market". Update it for higher welfare.';
export const NO_DRAW = "ties went by the order of the table, not by a draw. Update it.";

/** The client has checked the call, so such a refusal comes from a server that knows less. */
export function isUnknownThere({ code }: EnvyGraphError): boolean {
  return code === "invalid_option" || code === "unknown_field";
}

export function blameAge(error: EnvyGraphError): never {
  if (!isUnknownThere(error)) throw error;
  const message = `The endpoint is of an older release. Update it, or use where: "worker". It says: ${error.message}`;
  throw new EnvyGraphError(error.code, message, { cause: error });
}

export function withOlderServer(result: Result, consequence: string): Result {
  const told = notice("older_server", `The endpoint is of an older release, so ${consequence}`);
  return { ...result, ...noticesOf([...messagesOf(result), told]) };
}
