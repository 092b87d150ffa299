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
  method: described('Default "auto", or "classic" with order.', choice("auto", "classic", "draft", "stream")),
  engine: described('Default "wasm". Both give the same answer.', engine),
  trace: described("Record every step.", boolean),
  order: described('For "classic": every item once.', ids),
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
        copies: described("For an item, how many identical units it has.", mapOf(count)),
        categories: described("Nobody gets more than cap from one.", mapOf(object({ items: ids, cap: count }))),
        forbidden: described("For an agent, the items that they must not get.", mapOf(ids)),
        budgets: described("For an agent, the most that any bundle is worth.", mapOf(number)),
        synergies: described("Worth more together.", listOf(object({ agent: id, items: ids, bonus: number }))),
        groups: described("Groups get the bundles, and each member uses one item.", mapOf(ids)),
      },
    ),
  ),
  InstanceWithOptions: object({ instance: ref("Instance") }, { options: object({}, options) }),
  Allocation: object({
    instance: ref("Instance"),
    bundles: listOf(object({ agent: id, items: ids }, { value: number })),
  }),
  SessionSettings: object(
    { agents: roster, dtype },
    { method: described('Default "stream", as is "auto" here.', choice("auto", "classic", "stream")), engine },
  ),
};
