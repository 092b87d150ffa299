import {
  type Fields,
  kindOf,
  type OptionName,
  optionsFromText,
  type ParseOptions,
  READING_OPTIONS,
  type Result,
  readFields,
  readObject,
  refuse,
} from "../../sdk/internal.js";
import { fieldsIn, INSTANCE_PARAMETERS, withFields } from "../http/instance-query.js";
import { mediaTypeOf } from "../http/media-type.js";
import { OPTION_PARAMETERS, optionsIn, readQuery } from "../http/query.js";
import { replyWith } from "../http/reply.js";
import { readCsvBody, readJsonBody } from "../http/text-body.js";
import type { Lease } from "../memory/lease.js";
import { allocateBinary } from "./binary.js";
import { solveWithin } from "./solve.js";

const PARAMETERS = [...OPTION_PARAMETERS, "order", ...INSTANCE_PARAMETERS];

/** The media type says the format, and `meaning` is for any body. */
export const TABLE_PARAMETERS = (Object.keys(READING_OPTIONS) as OptionName[]).filter(
  (name) => !["format", "sheet", "meaning"].includes(name),
);
export const REPEATABLE = TABLE_PARAMETERS.filter((name) =>
  ["names", "scores", "pairs"].includes(READING_OPTIONS[name].takes as string),
);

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
  const query = readQuery(request, PARAMETERS);
  const asked = optionsIn(query);
  const fields = fieldsIn(query);
  const text = await readJsonBody(request, lease);
  if (kindOf(text.content) !== "Object" || !Object.hasOwn(text.content as Fields, "instance"))
    return solveWithin(lease, { ...text, content: withFields(text.content, fields) }, asked);

  const body = readFields(text.content, "The body", ["instance", "options"]);
  const options = readObject(body.options ?? {}, "options", "invalid_option");
  const twice = Object.keys(asked).find((name) => name in options);
  if (twice) refuse("invalid_option", `${twice} is both in the query and in the body's options. Give it once.`);
  return solveWithin(lease, { ...text, content: withFields(body.instance, fields) }, { ...asked, ...options });
}

async function allocateTable(request: Request, lease: Lease, format: "csv" | "tsv"): Promise<Result> {
  const query = readQuery(request, [...PARAMETERS, ...TABLE_PARAMETERS], REPEATABLE);
  const fields = fieldsIn(query);
  const { searchParams } = new URL(request.url);
  const charset = /;\s*charset="?([^";\s]+)/i.exec(request.headers.get("content-type") ?? "")?.[1];
  const reading = { format, encoding: charset, ...optionsFromText((name) => searchParams.getAll(name)) };
  const text = await readCsvBody(request, lease, { ...reading, meaning: fields.meaning as ParseOptions["meaning"] });
  return solveWithin(lease, { ...text, content: withFields(text.content, fields) }, optionsIn(query));
}
