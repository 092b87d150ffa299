import { GOALS, RULES } from "../../sdk/internal.js";
import { limits } from "../limits.js";
import { dtype, engine, meaning, roster } from "./requests.js";
import { boolean, choice, count, described, either, listOf, number, object, orNull, ref, text } from "./schema.js";

const id = ref("Id");
const envy = ref("Envy");
const flag = orNull(boolean);
const shortfall = object({ agent: id, by: number });
const pairs = listOf(object({ agent: id, item: id }));
const payment = described("With cash: what the agent receives, or pays if it is negative.", number);
const bounds = described(
  "No allocation within the rules does better.",
  object({ nash: orNull(number), total: orNull(number) }, { least: number }),
);

export const replySchemas = {
  Result: object(
    {
      bundles: listOf(object({ agent: id, items: listOf(id), value: number }, { payment })),
      procedure: described("What ran.", text),
      guarantee: described("What the procedure promises.", text),
      fairness: ref("Fairness"),
      welfare: object({ total: number, least: number, nash: orNull(number), efxRatio: orNull(number), bounds }),
      optimal: described("Whether it is proved that no allocation is better for the goal.", boolean),
      envy: described("Null past 50 agents.", orNull(listOf(envy))),
      stats: object({ engine, rotations: count }, { manner: choice("unenvied", "market", "turns") }),
      notices: listOf(text),
    },
    {
      messages: described("The notices as data.", listOf(object({ code: text, parts: listOf(ref("Part")) }))),
      goal: described('What "auto" aimed at.', choice(...GOALS)),
      draw: described(
        "The agents, sorted by the SHA-256 of seed:name. The earlier wins a tie.",
        object({ seed: text, order: listOf(id) }),
      ),
      changes: described(
        "With previous. The moves come first in removed, and reasons says why each was made.",
        object({ removed: pairs, added: pairs, moves: count }, { reasons: listOf(ref("MoveReason")) }),
      ),
      envyFreeExists: described("With envy: whether any allocation has none, if that is known.", boolean),
      meaning,
      choices: described(
        "With ranks: how many of the items given were a 1st choice, a 2nd and so on.",
        object({ ranked: listOf(object({ rank: number, count })), unranked: count }),
      ),
      closed: described("With quotas that allow none: the items that do not run.", listOf(id)),
      spare: described("The seats left empty.", listOf(object({ item: id, count }))),
      transfers: described("With cash: who pays whom.", listOf(object({ from: id, to: id, amount: number }))),
      trace: listOf(ref("Step")),
      members: listOf(object({ member: id, group: text, item: orNull(id), value: number })),
      wasted: count,
    },
  ),
  Fairness: described(
    "Computed from the bundles. Each flag that is false has a witness.",
    object({
      envyFree: flag,
      ef1: flag,
      efx: flag,
      proportional: flag,
      prop1: flag,
      complete: flag,
      feasible: flag,
      witnesses: object(
        {},
        {
          envyFree: envy,
          ef1: envy,
          efx: envy,
          proportional: shortfall,
          prop1: shortfall,
          complete: object({ item: id, missing: count }),
          feasible: object(
            { kind: choice(...RULES.flatMap(({ breach }) => breach?.kind ?? [])), message: text },
            { agent: id, item: id, category: text, quota: text },
          ),
        },
      ),
    }),
  ),
  Part: described(
    "A piece of a message: prose, or a term that a program may word in its own way or act on.",
    either(
      text,
      object(
        { kind: choice("option", "advice", "noun", "name", "money"), text },
        { name: text, value: orNull(either(text, number, boolean)), of: id, entry: id },
      ),
    ),
  ),
  MoveReason: object({ agent: id, item: id, kind: choice("rule", "envy", "goal", "other"), message: text }),
  Envy: object({ agent: id, envies: id, by: number }),
  Step: either(
    object({ type: choice("give", "return"), item: id, agent: id }),
    object({ type: choice("rotate"), cycle: listOf(id) }),
    object({ type: choice("move"), moves: listOf(object({ item: id, from: id, to: id })) }),
  ),
  Session: object({
    id: text,
    agents: roster,
    dtype,
    method: choice("classic", "stream", "market"),
    engine,
    chunks: described("How many are stored, which is the number of the next.", count),
    items: count,
    expires: described("When it is erased unless another chunk comes, as in RFC 3339.", text),
  }),
  Health: object({
    status: choice("ok"),
    version: text,
    needsToken: boolean,
    limits: object(Object.fromEntries([...Object.keys(limits), "sessionSeconds"].map((name) => [name, number]))),
    rooms: described("The limits of a room, and how long it lasts.", { type: "object", additionalProperties: number }),
    memory: described("Of the isolate that answered.", object({ kernelBytes: count, heldBytes: count })),
  }),
  Problem: object(
    {
      type: text,
      title: text,
      status: count,
      code: described("The code of the SDK's EnvyGraphError, which is stable.", text),
      detail: described("The place, the cause and the remedy.", text),
    },
    {
      parts: described("The detail as data, where it has terms.", listOf(ref("Part"))),
      expected: described("With chunk_conflict: the number of the next chunk.", count),
      missing: described("With unanswered: whose answers the room waits for.", listOf(text)),
    },
  ),
};
