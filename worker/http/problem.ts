// Errors as RFC 9457 problem details.

import { EnvyGraphError, type ErrorCode } from "../../sdk/internal.js";

const TITLES = {
  400: "Bad Request",
  401: "Unauthorized",
  403: "Forbidden",
  404: "Not Found",
  405: "Method Not Allowed",
  408: "Request Timeout",
  409: "Conflict",
  413: "Content Too Large",
  415: "Unsupported Media Type",
  422: "Unprocessable Content",
  429: "Too Many Requests",
  500: "Internal Server Error",
  503: "Service Unavailable",
};

export type Status = keyof typeof TITLES;

/** Any other code is a fault of the instance, and a 422. */
const STATUSES: Partial<Record<ErrorCode, Status>> = {
  invalid_request: 400,
  invalid_option: 400,
  invalid_file: 400,
  unauthorized: 401,
  not_allowed: 403,
  not_found: 404,
  timeout: 408,
  chunk_conflict: 409,
  unanswered: 409,
  divided: 409,
  answer_conflict: 409,
  rate_limited: 429,
  internal: 500,
  busy: 503,
};

interface Particulars {
  status?: Status;
  headers?: Record<string, string>;
  members?: Record<string, unknown>;
}

/** An error with more to say in HTTP than its code implies. */
export class Refusal extends EnvyGraphError {
  constructor(
    code: ErrorCode,
    message: string,
    readonly particulars: Particulars = {},
  ) {
    super(code, message);
  }
}

export function busy(cause: string): Refusal {
  return new Refusal("busy", `${cause} Send the request again in a moment.`, { headers: { "retry-after": "1" } });
}

export function problemReply(error: unknown): Response {
  const { code, message, parts } = error instanceof EnvyGraphError ? error : unforeseen(error);
  const { status = STATUSES[code] ?? 422, headers, members } = error instanceof Refusal ? error.particulars : {};
  const problem = { type: "about:blank", title: TITLES[status], status, code, detail: message, parts, ...members };
  return Response.json(problem, { status, headers: { "content-type": "application/problem+json", ...headers } });
}

/** Logs where it happened, but not the message, which might quote somebody's values. */
function unforeseen(error: unknown): EnvyGraphError {
  const { name = "Error", message = "", stack = "" } = error instanceof Error ? error : {};
  console.error(name, stack.slice(stack.indexOf(message) + message.length));
  return new EnvyGraphError("internal", "The server failed, through no fault of the request. Its log says where.");
}
