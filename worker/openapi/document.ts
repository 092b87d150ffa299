import { type OptionName, READING_OPTIONS, VERSION } from "../../sdk/internal.js";
import { roomPaths, roomSchemas } from "../room/openapi.js";
import { REPEATABLE, TABLE_PARAMETERS } from "../routes/allocate.js";
import { body, inPath, inQuery, json, problemsOf, reply } from "./operation.js";
import { replySchemas } from "./replies.js";
import { cash, dtype, meaning, options, requestSchemas, rules } from "./requests.js";
import { choice, count, described, either, listOf, object, ref, text } from "./schema.js";

const problems = problemsOf();
const GUARDED = [401, 429, 500, 503] as const;
const WITH_BODY = [...GUARDED, 400, 408, 413, 415, 422] as const;

function forTables(name: OptionName): object {
  const { takes, summary } = READING_OPTIONS[name];
  const schema = REPEATABLE.includes(name) ? listOf(text) : typeof takes === "string" ? text : choice(...takes);
  return inQuery(name, described(`For CSV and TSV. ${summary}.`, schema));
}

const binary = { "application/octet-stream": {} };
const sessionId = inPath("id", text);
const progress = reply("Where the session stands.", ref("Session"));

const paths = {
  "/v1/allocate": {
    post: {
      operationId: "allocate",
      summary: "Divide the items",
      description: "A binary body holds every agent's value for item 0, then for item 1, and so on.",
      parameters: [
        inQuery("method", options.method),
        inQuery("goal", options.goal),
        inQuery("seed", options.seed),
        inQuery("moves", options.moves),
        inQuery("engine", options.engine),
        inQuery("trace", options.trace),
        { name: "order", in: "query", content: json(options.order) },
        inQuery("meaning", meaning),
        inQuery("minLoad", described("The fewest items for an agent.", count)),
        inQuery("maxLoad", described("The most items for an agent.", count)),
        inQuery("minSeats", described("The fewest agents for an item.", count)),
        inQuery("maxSeats", described("The most agents for an item.", count)),
        inQuery("cash", cash),
        { name: "rules", in: "query", content: json(described("Merged into the instance.", object({}, rules))) },
        inQuery("agents", described("Needed for a binary body, as is dtype.", count)),
        inQuery("dtype", dtype),
        inQuery(
          "forecast",
          described('With method "market": a binary body begins with the forecast, as f64.', { type: "boolean" }),
        ),
        ...TABLE_PARAMETERS.map(forTables),
      ],
      requestBody: body({
        ...json(either(ref("Instance"), ref("InstanceWithOptions"))),
        "text/csv": { schema: text },
        "text/tab-separated-values": { schema: text },
        ...binary,
      }),
      responses: { 200: reply("The allocation, audited.", ref("Result")), ...problems(...WITH_BODY) },
    },
  },
  "/v1/check": {
    post: {
      operationId: "check",
      summary: "Judge anyone's allocation",
      parameters: [inQuery("engine", options.engine)],
      requestBody: body(json(ref("Allocation"))),
      responses: { 200: reply("The audit.", ref("Fairness")), ...problems(...WITH_BODY) },
    },
  },
  "/v1/sessions": {
    post: {
      operationId: "createSession",
      summary: "Begin an allocation whose items come in chunks",
      requestBody: body(json(ref("SessionSettings"))),
      responses: { 201: progress, ...problems(...WITH_BODY) },
    },
  },
  "/v1/sessions/{id}": {
    parameters: [sessionId],
    get: {
      operationId: "getSession",
      summary: "See how far a session has come",
      responses: { 200: progress, ...problems(...GUARDED, 404, 422) },
    },
    delete: {
      operationId: "deleteSession",
      summary: "Erase a session",
      responses: { 204: { description: "It can no longer be read." }, ...problems(...GUARDED, 404, 422) },
    },
  },
  "/v1/sessions/{id}/chunks/{k}": {
    put: {
      operationId: "putChunk",
      summary: "Add the next whole items",
      description: "The reply comes once they are stored. A chunk that is sent again, or refused, changes nothing.",
      parameters: [
        sessionId,
        inPath("k", count),
        inQuery("dtype", { ...dtype, description: "Default: the session's." }),
      ],
      requestBody: body(binary),
      responses: { 200: progress, ...problems(...WITH_BODY, 404, 409) },
    },
  },
  "/v1/sessions/{id}/result": {
    get: {
      operationId: "getResult",
      summary: "Get the allocation of the items so far",
      parameters: [sessionId],
      responses: { 200: reply("More chunks may follow it.", ref("Result")), ...problems(...GUARDED, 404, 422) },
    },
  },
  ...roomPaths,
  "/v1/health": {
    get: {
      operationId: "health",
      summary: "Get the version and the limits",
      security: [],
      responses: { 200: reply("The service is up.", ref("Health")) },
    },
  },
  "/v1/openapi.json": {
    get: {
      operationId: "openApi",
      summary: "Get this description",
      security: [],
      responses: { 200: reply("OpenAPI 3.1.", { type: "object" }) },
    },
  },
};

export const openApi = {
  openapi: "3.1.0",
  info: { title: "envy-graph", version: VERSION, summary: "Fair division of indivisible items" },
  // Whether the token is needed depends on the deployment.
  security: [{}, { token: [] }],
  paths,
  components: {
    schemas: { ...requestSchemas, ...replySchemas, ...roomSchemas },
    securitySchemes: { token: { type: "http", scheme: "bearer" }, roomKey: { type: "http", scheme: "bearer" } },
  },
};
