// A few words for describing an operation.

import type { Status } from "../http/problem.js";
import { ref, type Schema } from "./schema.js";

type Problems = Record<Exclude<Status, 405>, string>;

const PROBLEMS: Problems = {
  400: "The request is malformed.",
  401: "The token is missing or wrong.",
  403: "This key may not do that.",
  404: "There is no such session.",
  408: "The body stalled.",
  409: "The chunk leaves a gap, or its number is taken by other bytes.",
  413: "The body is too large.",
  415: "The body has another type, or is compressed.",
  422: "The instance is invalid, its rules cannot be met, or it is past a limit.",
  429: "The rate limit is reached. Retry-After says how long to wait.",
  500: "The server failed.",
  503: "The server has no room just now, and Retry-After says how long to wait. Without it, do not try again.",
};

export const json = (schema: Schema) => ({ "application/json": { schema } });
export const reply = (description: string, schema: Schema) => ({ description, content: json(schema) });
export const body = (content: object) => ({ required: true, content });
export const inQuery = (name: string, schema: Schema) => ({ name, in: "query", schema });
export const inPath = (name: string, schema: Schema) => ({ name, in: "path", required: true, schema });

/** Returns a function that describes the replies with some statuses, in `wording` where that has words for one. */
export function problemsOf(wording: Partial<Problems> = {}): (...statuses: (keyof Problems)[]) => object {
  const content = { "application/problem+json": { schema: ref("Problem") } };
  const descriptions = { ...PROBLEMS, ...wording };
  return (...statuses) =>
    Object.fromEntries(statuses.map((status) => [status, { description: descriptions[status], content }]));
}
