import { GOALS, MEANINGS } from "../../sdk/internal.js";
import { boolean, choice, count, described, either, listOf, mapOf, number, object, ref, text } from "./schema.js";

const id = ref("Id");
const ids = listOf(id);

export const engine = choice("wasm", "ts");
export const dtype = described(
  "How a value is spelled: a little-endian 32-bit integer or double.",
  choice("i32", "f64"),
);
export const roster = described("Their names, or how many there are.", either(listOf(text), count));

export const options = {
  method: described('Default "auto", or "classic" with order.', choice("auto", "classic", "draft", "stream", "market")),
  goal: described('What "auto" raises once EF1 holds. The default depends on the instance.', choice(...GOALS)),
  engine: described('Default "wasm". Both give the same answer.', engine),
  trace: described("Record every step.", boolean),
  order: described('For "classic": every item once.', ids),
};

export const meaning = described('What the numbers are. Default "worth".', choice(...MEANINGS));
export const cash = described("Values are money, and payments sum to this. A negative amount is a bill.", number);

const range = { min: count, max: count };
const ranges = mapOf(object({}, range));

/** The fields of an instance beside its names and values. */
export const rules = {
  meaning,
  copies: described("For an item, how many identical units it has.", mapOf(count)),
  loads: described("How many items an agent gets.", object({}, { ...range, agents: ranges })),
  seats: described("How many different agents get an item.", object({}, { ...range, items: ranges })),
  categories: described(
    "Nobody gets more from one than cap, or than their own entry in caps. They may overlap.",
    mapOf(object({ items: ids, cap: count }, { caps: mapOf(count) })),
  ),
  forbidden: described("For an agent, the items that they must not get.", mapOf(ids)),
  assigned: described("For an agent, the items that are theirs already.", mapOf(ids)),
  weights: described("For an agent, their entitlement. Default 1.", mapOf({ ...number, exclusiveMinimum: 0 })),
  cash,
  budgets: described("For an agent, the most that any bundle is worth.", mapOf(number)),
  synergies: described("Worth more together.", listOf(object({ agent: id, items: ids, bonus: number }))),
  groups: described("Groups get the bundles, and each member uses one item.", mapOf(ids)),
};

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
