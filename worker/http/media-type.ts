import { listed, quote } from "../../sdk/internal.js";
import { Refusal } from "./problem.js";

/** The body's media type, which must be one of these. */
export function mediaTypeOf<T extends string>({ headers }: Request, types: T[]): T {
  const type = headers.get("content-type")?.split(";")[0].trim().toLowerCase();
  const encoding = headers.get("content-encoding") ?? "identity";
  if (types.includes(type as T) && encoding === "identity") return type as T;
  const detail =
    encoding === "identity"
      ? `Content-Type is ${type ? quote(type) : "missing"}, but this route takes ${listed(types)}. Set that header.`
      : `Content-Encoding is ${quote(encoding)}. Send the body uncompressed.`;
  throw new Refusal("invalid_request", detail, { status: 415 });
}
