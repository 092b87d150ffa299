import { GOALS, MEANINGS, METHODS, RULES, type Shape } from "../../sdk/internal.js";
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
  type Schema,
  text,
} from "./schema.js";

const id = ref("Id");
const ids = listOf(id);

export const engine = choice("wasm", "ts");
export const dtype = described(
  "How a value is spelled: a little-endian 32-bit integer or double.",
  choice("i32", "f64"),
);
export const roster = described("Their names, or how many there are.", either(listOf(text), count));

export const options = {
  method: described('Default "auto", or "classic" with order.', choice(...METHODS)),
  goal: described('What "auto" raises once EF1 holds. The default depends on the instance.', choice(...GOALS)),
  seed: described('For "auto" and "lottery": it decides the draw.', either(text, number)),
  moves: described("With previous: the most pairs that may be taken back.", count),
  engine: described('Default "wasm". Both give the same answer.', engine),
  trace: described("Record every step.", boolean),
  order: described('For "classic": every item once.', ids),
};

export const meaning = described('What the numbers are. Default "worth".', choice(...MEANINGS));

const SCALARS: Record<string, Schema> = { id, count, number, boolean, positive: { ...number, exclusiveMinimum: 0 } };

function schemaOf(shape: Shape): Schema {
  if (typeof shape === "string") return SCALARS[shape] ?? choice(...shape.split("|"));
  if (Array.isArray(shape)) return listOf(schemaOf(shape[0]));
  if (shape["*"]) return mapOf(schemaOf(shape["*"]));
  const members: Record<string, Schema>[] = [{}, {}];
  for (const [key, part] of Object.entries(shape)) members[+key.endsWith("?")][key.replace("?", "")] = schemaOf(part);
  return object(members[0], members[1]);
}

/** The fields of an instance beside its names and values. */
export const rules: Record<string, Schema> = {
  meaning,
  ...Object.fromEntries(RULES.map(({ field, summary, shape }) => [field, described(summary, schemaOf(shape))])),
};

export const { cash } = rules;

export const requestSchemas = {
  Id: described("A name where names are given, and otherwise an index from 0.", either(text, count)),
  Instance: described(
    "Needs either valuations or matrix. A negative value marks a chore.",
    object(
      {},
      {
        agents: listOf(text),
        items: listOf(text),
        valuations: described("A row for each agent.", either(listOf(listOf(number)), mapOf(mapOf(number)))),
        matrix: object({
          values: listOf(number),
          agents: count,
          items: count,
          layout: choice("item-major", "agent-major"),
        }),
        ...rules,
      },
    ),
  ),
  InstanceWithOptions: object({ instance: ref("Instance") }, { options: object({}, options) }),
  Allocation: object({
    instance: ref("Instance"),
    bundles: listOf(object({ agent: id, items: ids }, { value: number, payment: number })),
  }),
  SessionSettings: object(
    { agents: roster, dtype },
    {
      method: described('Default "market", as is "auto" here.', choice("auto", "classic", "stream", "market")),
      engine,
      forecast: described(
        'For "market": what each agent can expect of the goods, then the same of the chores.',
        listOf(number),
      ),
    },
  ),
};
