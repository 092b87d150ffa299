import {
  type Fields,
  kindOf,
  type ParseOptions,
  type Result,
  readFields,
  readObject,
  refuse,
} from "../../sdk/internal.js";
import { mediaTypeOf } from "../http/media-type.js";
import { optionsIn, readQuery } from "../http/query.js";
import { replyWith } from "../http/reply.js";
import { readCsvBody, readJsonBody } from "../http/text-body.js";
import type { Lease } from "../memory/lease.js";
import { allocateBinary } from "./binary.js";
import { solveWithin } from "./solve.js";

const OPTIONS = ["method", "engine", "trace", "order"];
const TABLE_OPTIONS = ["agentsIn", "layout", "decimal", "totals", "encoding"];

const HANDLERS = {
  "application/json": allocateJson,
  "text/csv": (request, lease) => allocateTable(request, lease, "csv"),
  "text/tab-separated-values": (request, lease) => allocateTable(request, lease, "tsv"),
  "application/octet-stream": allocateBinary,
} satisfies Record<string, (request: Request, lease: Lease) => Promise<Result>>;

export function allocate(request: Request): Promise<Response> {
  const type = mediaTypeOf(request, Object.keys(HANDLERS) as (keyof typeof HANDLERS)[]);
  return replyWith((lease) => HANDLERS[type](request, lease));
}

/** The body is an instance, or `{ instance, options }` for options that are too long for a URL. */
async function allocateJson(request: Request, lease: Lease): Promise<Result> {
  const asked = optionsIn(readQuery(request, OPTIONS));
  const text = await readJsonBody(request, lease);
  if (kindOf(text.content) !== "Object" || !Object.hasOwn(text.content as Fields, "instance"))
    return solveWithin(lease, text, asked);

  const body = readFields(text.content, "The body", ["instance", "options"]);
  const options = readObject(body.options ?? {}, "options", "invalid_option");
  const twice = Object.keys(asked).find((name) => name in options);
  if (twice) refuse("invalid_option", `${twice} is both in the query and in the body's options. Give it once.`);
  return solveWithin(lease, { ...text, content: body.instance }, { ...asked, ...options });
}

async function allocateTable(request: Request, lease: Lease, format: "csv" | "tsv"): Promise<Result> {
  const query = readQuery(request, [...OPTIONS, ...TABLE_OPTIONS]);
  query.encoding ??= /;\s*charset="?([^";\s]+)/i.exec(request.headers.get("content-type") ?? "")?.[1];
  const options = { format, ...Object.fromEntries(TABLE_OPTIONS.map((name) => [name, query[name]])) } as ParseOptions;
  return solveWithin(lease, await readCsvBody(request, lease, options), optionsIn(query));
}
