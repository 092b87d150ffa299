// The rooms' part of the OpenAPI description.

import { body, inPath, json, problemsOf, reply } from "../openapi/operation.js";
import { options, requestSchemas } from "../openapi/requests.js";
import {
  boolean,
  choice,
  count,
  described,
  either,
  listOf,
  mapOf,
  number,
  object,
  ref,
  text,
} from "../openapi/schema.js";
import { VALUE_FIELDS } from "./setup.js";

const problems = problemsOf({
  401: "The key, or for a new room the token, is missing or wrong.",
  404: "There is no such room.",
  409: "The room is divided already, somebody has not answered, or another answer has come in.",
  422: "The rules or the values are invalid, cannot be met, or are past a limit.",
});
const ANY = [401, 422, 429, 500, 503] as const;
const WITH_BODY = [...ANY, 400, 408, 413, 415] as const;

const names = listOf(text);
const view = reply("The room, as this key may see it.", ref("Room"));
const newKey = reply("The key, which is never shown again.", ref("RoomKey"));
const replaces = described(
  "The values that the sender last saw, or null for none. If the room holds others by now, they stay.",
  either(ref("RoomValues"), { type: "null" }),
);
const parameters = [inPath("id", text)];
const security = [{ roomKey: [] }];

export const roomPaths = {
  "/v1/rooms": {
    post: {
      operationId: "createRoom",
      summary: "Open a room, in which each agent gives their values in private",
      description: "Rules that cannot be met are refused now.",
      requestBody: body(json(ref("RoomSetup"))),
      responses: { 201: reply("The keys, which are never shown again.", ref("RoomKeys")), ...problems(...WITH_BODY) },
    },
  },
  "/v1/rooms/{id}": {
    parameters,
    get: {
      operationId: "getRoom",
      summary: "See a room, with any of its keys",
      security,
      responses: { 200: view, ...problems(...ANY, 404) },
    },
    delete: {
      operationId: "deleteRoom",
      summary: "Erase a room, with the organiser's key",
      security,
      responses: { 204: { description: "It is erased." }, ...problems(...ANY, 403, 404) },
    },
  },
  "/v1/rooms/{id}/values": {
    parameters,
    put: {
      operationId: "putValues",
      summary: "Give or replace an agent's values, with their key",
      description: "The reply comes once they are stored.",
      security,
      requestBody: body(json(object({ values: ref("RoomValues") }, { replaces }))),
      responses: { 200: view, ...problems(...WITH_BODY, 403, 404, 409) },
    },
  },
  "/v1/rooms/{id}/keys": {
    parameters,
    post: {
      operationId: "replaceKey",
      summary: "Replace an agent's key, with the organiser's",
      description: "The old key stops working. An answer that was sent with it still counts, and is shown to nobody.",
      security,
      requestBody: body(json(object({ agent: text }))),
      responses: { 201: newKey, ...problems(...WITH_BODY, 403, 404) },
    },
  },
  "/v1/rooms/{id}/agents": {
    parameters,
    post: {
      operationId: "addAgent",
      summary: "Add an agent to an open room, with the organiser's key",
      description: "This is refused if the rules could then not be met. maxSeats and minLoad ease them, for all.",
      security,
      requestBody: body(json(object({ agent: text }, { weight: number, maxSeats: count, minLoad: count }))),
      responses: { 201: newKey, ...problems(...WITH_BODY, 403, 404, 409) },
    },
  },
  "/v1/rooms/{id}/divide": {
    parameters,
    post: {
      operationId: "divideRoom",
      summary: "Divide a room, once, with the organiser's key",
      security,
      requestBody: { content: json(ref("RoomGoAhead")) },
      responses: { 200: view, ...problems(...WITH_BODY, 403, 404, 409) },
    },
  },
};

const rules = Object.entries(requestSchemas.Instance.properties as object).filter(
  ([field]) => ![...VALUE_FIELDS, "groups"].includes(field),
);
const instance = described("Names and rules, but no values.", {
  ...object({}, Object.fromEntries(rules)),
  required: ["agents", "items"],
});
const settings = {
  title: text,
  note: described("From the organiser to everybody.", text),
  job: described("Chooses the words of the room's pages. It changes no division.", text),
  currency: described("How the room's pages write money.", text),
  labels: described("By item: a few words to show beside its name.", mapOf(text)),
  points: described("Each agent's values must sum to this.", number),
  scale: described("Words to choose among, which stand for the values 0, 1, 2 and so on.", names),
  minChoices: described("With ranks: how many items each agent must rank.", count),
  method: choice("auto", "lottery"),
  goal: options.goal,
};
const expires = described("When the room is erased, as in RFC 3339.", text);

export const roomSchemas = {
  RoomSetup: object({ instance }, settings),
  RoomKey: object({ agent: text, key: text }),
  RoomKeys: object({
    id: text,
    key: described("The organiser's.", text),
    agents: listOf(ref("RoomKey")),
    expires,
  }),
  RoomValues: described("In item order, or by name, where a missing item is 0.", either(listOf(number), mapOf(number))),
  RoomGoAhead: object(
    {},
    {
      without: described("Must name everybody who has not answered.", names),
      leaveOut: described("Give them nothing, rather than a share chosen as if all items were alike to them.", boolean),
    },
  ),
  Room: object(
    { id: text, state: choice("open", "divided"), expires, instance, answered: names },
    {
      ...settings,
      replaced: described("How often each agent's key has been replaced.", mapOf(count)),
      agent: described("Whose key this is. Absent for the organiser's.", text),
      values: ref("RoomValues"),
      bundles: listOf(
        object({ agent: text, items: names }, { payment: described("Received, or paid if negative.", number) }),
      ),
      transfers: listOf(object({ from: text, to: text, amount: number })),
      spare: listOf(object({ item: text, count })),
      closed: described("The items that do not run.", names),
      draw: described("Its seed was drawn when the room was made.", object({ seed: text, order: names })),
      explanation: described("What the SDK's explain gives for this key's agent, from their values alone.", {
        type: "object",
        properties: { agent: text, items: names, value: number, sentences: listOf(text), text },
        required: ["agent", "items", "value", "sentences", "text"],
      }),
    },
  ),
};
