// The flags that set rules, as fields of an instance.

import type { Id, Instance, Range } from "../sdk/index.js";
import { allIds, counted, idsIn, listed, lookup, notice, quote, requireKnown } from "../sdk/internal.js";
import { type Flags, misuse } from "./arguments.js";
import { notify } from "./output.js";
import { withQuotaFlags } from "./quota-flags.js";
import { withRules } from "./rules-file.js";
import { sharesAsWeights, weightsIn } from "./weights.js";

export const RANGE_FLAGS = ["min-load", "max-load", "min-seats", "max-seats"] as const;

const NOUNS = {
  load: "agent",
  seats: "item",
} as const;

export function withRuleFlags(instance: Instance, flags: Flags): Instance {
  const rules: Instance = {
    loads: rangeOf("load", flags, instance.loads?.agents),
    seats: rangeOf("seats", flags, instance.seats?.items),
    assigned: flags.assign && pairsIn("assign", flags.assign, instance),
    forbidden: flags.forbid && pairsIn("forbid", flags.forbid, instance),
    weights: flags.weight ? weightsIn(flags.weight, instance) : flags.share && sharesAsWeights(flags.share, instance),
    cash: flags.cash === undefined ? undefined : amountIn(flags.cash),
    maxPayments: flags["max-payment"] && limitsIn(flags["max-payment"], instance),
  };
  if (rules.seats && rules.seats.max === undefined && !instance.seats)
    misuse("--min-seats needs --max-seats: the most agents who may share an item.");
  const given = Object.fromEntries(Object.entries(rules).filter(([, rule]) => rule !== undefined));
  return withQuotaFlags(withRules(instance, given), flags);
}

/** The flags set the range for all. Those who have a limit of their own keep it, and the flags yield to it. */
function rangeOf(kind: keyof typeof NOUNS, flags: Flags, own: Record<Id, Range> | undefined): Range | undefined {
  const range: Range = {};
  const noun = NOUNS[kind];
  const yielding = new Map<string, Range>();
  for (const [end, other] of [
    ["min", "max"],
    ["max", "min"],
  ] as const) {
    const flag = `${end}-${kind}` as const;
    const text = flags[flag];
    if (text === undefined) continue;
    if (!/^\d+$/.test(text)) misuse(`--${flag} is ${quote(text)}, but must be a whole number, 0 or more.`);
    const limit = Number(text);
    range[end] = limit;
    const excepted = Object.entries(own ?? {}).filter(([name, entry]) => {
      if (entry?.[end] !== undefined) return entry[end] !== limit;
      const bound = entry?.[other] ?? limit;
      const clashes = end === "min" ? bound < limit : bound > limit;
      if (clashes) yielding.set(name, { [end]: bound });
      return clashes;
    });
    const names = listed(
      excepted.map(([name]) => quote(name)),
      6,
    );
    if (excepted.length > 0)
      notify([
        notice(
          "flag_yields",
          `--${flag} does not apply to ${counted(excepted.length, noun)} with a limit of their own: ${names}.`,
        ),
      ]);
  }
  if ((range.min ?? 0) > (range.max ?? Infinity)) misuse(`--min-${kind} is above --max-${kind}.`);
  if (Object.keys(range).length === 0) return undefined;
  return yielding.size > 0 ? { ...range, [`${noun}s`]: Object.fromEntries(yielding) } : range;
}

/** Each text is an agent, "=" and items. */
function pairsIn(flag: string, texts: string[], instance: Instance): Record<Id, Id[]> {
  const { agents, items } = instance;
  const lists = new Map<Id, Id[]>();
  for (const text of texts) {
    const cut = agents?.find((agent) => text.startsWith(`${agent}=`))?.length ?? text.indexOf("=");
    if (cut < 1 || cut === text.length - 1) misuse(`--${flag} is ${quote(text)}, but must be like Ann=Piano,Clock.`);
    const agent = lookup(agents)(text.slice(0, cut));
    lists.set(agent, [...(lists.get(agent) ?? []), ...idsIn(text.slice(cut + 1), items)]);
  }
  requireKnown(`--${flag}`, lists.keys(), allIds(instance, "agent"), "agent");
  requireKnown(`--${flag}`, [...lists.values()].flat(), allIds(instance, "item"), "item");
  return Object.fromEntries(lists);
}

/** A name may hold "=", but an amount does not. */
function limitsIn(texts: string[], instance: Instance): Record<Id, number> {
  const limits = new Map<Id, number>();
  for (const text of texts) {
    const [, name, amount] = /^(.+)=\s*(\d+\.?\d*|\.\d+)$/.exec(text) ?? [];
    if (!name || /=\s*[\d.]+\s*,/.test(name))
      misuse(`--max-payment is ${quote(text)}, but must be one agent and a plain number, like Sam=700 or Sam=1250.50.`);
    limits.set(lookup(instance.agents)(name), Number(amount));
  }
  requireKnown("--max-payment", limits.keys(), allIds(instance, "agent"), "agent");
  return Object.fromEntries(limits);
}

function amountIn(text: string): number {
  const plain = text.replace("−", "-");
  if (!/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain))
    misuse(`--cash is ${quote(text)}, but must be a plain number, such as 0, 1500.50 or -2400.`);
  return Number(plain);
}
