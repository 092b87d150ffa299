// An explanation in words that need no training: no "EF1", no "bundle", and every claim with its numbers.

import type { Id } from "../model/instance.js";
import { counted, grouped, listed } from "../model/wording.js";
import type { ExplainedEnvy, Explanation } from "./explain.js";

type Facts = Omit<Explanation, "sentences" | "text">;

/** Envy of more people than this is summed up in one sentence. */
const TOLD_IN_FULL = 3;

export function sentencesFor(facts: Facts, agents: number): string[] {
  const name = personName(facts.agent);
  const { value, envies } = facts;
  const got = `${name} gets ${itemList(facts.items)}`;
  const sentences = [
    facts.items.length === 0
      ? `${got}.`
      : `${got}, ${value < 0 ? `a burden of ${amount(-value)}` : `worth ${amount(value)}`} to them.`,
  ];
  if (agents === 1) return sentences;
  sentences.push(shareSentence(facts, agents));
  if (envies.length === 0) sentences.push(`${name} would gain nothing by swapping with anybody.`);
  for (const envy of envies.slice(0, TOLD_IN_FULL)) sentences.push(envySentence(name, value, envy));
  const rest = envies.slice(TOLD_IN_FULL);
  if (rest.length > 0) {
    const lasting = rest.filter(({ ends }) => !ends).length;
    const verdict =
      lasting === 0 ? "one item accounts for each" : `for ${grouped(lasting)} of them no single item accounts for it`;
    sentences.push(`${name} also prefers ${counted(rest.length, "other share")}, by no more than that; ${verdict}.`);
  }
  return sentences;
}

function shareSentence({ value, total, fairShare, proportional, prop1 }: Facts, agents: number): string {
  const [mine, fair] = contrasted(Math.abs(value), Math.abs(fairShare));
  const burdens = total < 0 && value <= 0;
  const even = `an even split of everything ${grouped(agents)} ways`;
  const share = burdens ? `a fair load of ${fair}` : `their fair share of ${fairShare < 0 ? "-" : ""}${fair}`;
  const verdict = proportional ? (burdens ? "lighter than" : "more than") : burdens ? "heavier than" : "less than";
  const relation = proportional && mine === fair && value * fairShare >= 0 ? "exactly" : verdict;
  const gap = proportional ? "" : prop1 ? ", but by no more than one item" : ", and by more than any one item";
  return `That is ${relation} ${share} (${even})${gap}.`;
}

function envySentence(name: string, value: number, envy: ExplainedEnvy): string {
  const other = personName(envy.agent);
  // Where all four amounts are burdens, they read better without their signs.
  const burdens = Math.max(envy.value, envy.after.own) <= 0;
  const sign = burdens ? -1 : 1;
  const [theirs, own] = contrasted(sign * envy.value, sign * value);
  const [theirsAfter, ownAfter] = contrasted(sign * envy.after.other, sign * envy.after.own);
  const wish = burdens
    ? `${name} would find ${other}'s load lighter than their own (${theirs} against ${own})`
    : `${name} values ${other}'s share above their own (${theirs} against ${own})`;
  if (envy.item === null || !envy.ends) return `${wish}, and no single item accounts for that.`;
  const after = envy.ownChore
    ? `their own would be ${ownAfter}, ${burdens ? "no heavier than" : "no less than"} ${other}'s`
    : `${other}'s would be ${theirsAfter}, ${burdens ? "no lighter than" : "no more than"} their own`;
  return `${wish}, but only because of ${itemName(envy.item)}: without it, ${after}.`;
}

function personName(id: Id): string {
  return typeof id === "number" ? `Agent ${id}` : id;
}

function itemName(id: Id): string {
  return typeof id === "number" ? `item ${id}` : id;
}

function itemList(items: Id[]): string {
  const copies = new Map<Id, number>();
  for (const item of items) copies.set(item, (copies.get(item) ?? 0) + 1);
  return (
    listed(Array.from(copies, ([item, count]) => (count > 1 ? `${itemName(item)} (×${count})` : itemName(item)))) ||
    "nothing"
  );
}

/** Two decimals, or three digits for a small number, and `extra` more. */
function amount(value: number, extra = 0): string {
  const rounded = Number(Math.abs(value) < 1 ? value.toPrecision(3 + extra) : value.toFixed(2 + extra));
  return String(rounded).replace(/^-?\d+/, (whole) => grouped(Number(whole)));
}

/** Two amounts, with as many digits as it takes to tell them apart. */
function contrasted(one: number, other: number): [string, string] {
  let extra = 0;
  while (extra < 9 && one !== other && amount(one, extra) === amount(other, extra)) extra++;
  return [amount(one, extra), amount(other, extra)];
}
