// An explanation in words that need no training: no "EF1", no "bundle", and every claim with its numbers.

import { added, amount, choice, contrasted, inFull, ordinal, tidied } from "../model/amounts.js";
import type { Id } from "../model/instance.js";
import { quotaClause } from "../model/quota-words.js";
import { tally } from "../model/rules.js";
import { counted, grouped, listed } from "../model/wording.js";
import type { Context, ExplainedEnvy, ExplainedRule, Facts } from "./explanation.js";

/** Envy of more people than this is summed up in one sentence. */
const TOLD_IN_FULL = 3;

const LASTS = "and no single item accounts for that";

/** The first sentence lists the items. */
export function sentencesFor(facts: Facts, context: Context): string[] {
  const sentences = [itemSentence(facts, context)];
  if (facts.payment !== undefined) sentences.push(paymentSentence(facts, context));
  if (context.agents === 1) return sentences;
  // What ranks are worth in points would tell a person nothing.
  if (!context.rankOf) sentences.push(shareSentence(facts, context));
  sentences.push(
    ...envySentences(facts, context),
    ...drawSentences(facts, context),
    ...outOfReachSentences(facts, context),
  );
  if (facts.withheld) {
    const { item, rule } = facts.withheld;
    sentences.push(`There is room in ${rankedName(facts.agent, item, context)}, but ${ruleClause(rule, context)}.`);
  }
  if (facts.estimated) {
    const chores = listed(facts.estimated.map(itemName));
    sentences.push(
      `${personName(facts.agent)} may not take ${chores}, so the others' typical cost stands in for their own.`,
    );
  }
  return [...new Set(sentences)];
}

function itemSentence(facts: Facts, context: Context): string {
  const { agent, items, value, payment, fairShare } = facts;
  const names = Array.from(tally(items), ([item, count]) =>
    count > 1 ? `${rankedName(agent, item, context)} (×${count})` : rankedName(agent, item, context),
  );
  const got = `${personName(agent)} gets ${listed(names) || "nothing"}`;
  if (items.length === 0 || context.rankOf) return `${got}.`;
  const size = payment === undefined ? contrasted(Math.abs(value), Math.abs(fairShare))[0] : inFull(Math.abs(value));
  if (context.isCost && value <= 0) return `${got}, a load that costs ${size} by their own numbers.`;
  return `${got}, ${value < 0 ? "a burden of" : "worth"} ${size} to them.`;
}

function paymentSentence({ agent, value, payment = 0, transfers, fairShare }: Facts, { cash }: Context): string {
  const name = personName(agent);
  if (payment === 0) return `${name} pays and receives nothing.`;
  const pays = payment < 0;
  const parts = (transfers ?? []).map(
    ({ from, to, amount }) =>
      `${inFull(amount)} ${from === agent ? "to" : "from"} ${personName(from === agent ? to : from)}`,
  );
  const rest = added(Math.abs(payment), ...(transfers ?? []).map(({ amount }) => -amount));
  if (transfers && rest > 0 && cash !== 0)
    parts.push(`${inFull(rest)} ${pays ? "towards the bill" : "from the money that is shared"}`);
  const whole = inFull(Math.abs(payment));
  const isOneSum = parts.length === 1 && (transfers?.length === 0 || rest === 0);
  const sum = parts.length === 0 ? whole : isOneSum ? parts[0] : `${whole} (${listed(parts)})`;
  const net = added(value, payment);
  const [size] = contrasted(Math.abs(net), Math.abs(fairShare));
  return `${name} ${pays ? "pays" : "receives"} ${sum}, which leaves them ${net < 0 ? `a cost of ${size} in all` : `with ${size} in all`}.`;
}

function shareSentence(facts: Facts, { agents, cash, weights }: Context): string {
  const { agent, total, fairShare, proportional, prop1 } = facts;
  const net = added(facts.value, facts.payment ?? 0);
  const burdens = fairShare < 0 && net <= 0;
  const [mine, fair] = contrasted(Math.abs(net), Math.abs(fairShare));
  const share = burdens ? `a fair load of ${fair}` : `their fair share of ${fairShare < 0 ? "-" : ""}${fair}`;
  let relation = proportional ? (burdens ? "lighter than" : "more than") : burdens ? "heavier than" : "less than";
  if (proportional && mine === fair && Math.sign(net) === Math.sign(fairShare)) relation = "exactly";
  else if (proportional && net < fairShare) relation = "within rounding of";

  const fraction = weights ? weights.of(agent) / weights.all : 1 / agents;
  const everything = cash === 0 ? "everything" : `everything, ${cash < 0 ? "the bill" : "money"} included`;
  const split = weights
    ? `by their weight, ${amount(100 * fraction)}% of ${everything}`
    : `an even split of ${everything}${cash === 0 ? "" : ","} ${grouped(agents)} ways`;
  const trimmed = Math.abs(fairShare - fraction * (total + cash)) > 1e-9 * (Math.abs(total) + Math.abs(cash));
  const gap = proportional ? "" : prop1 ? ", but by no more than one item" : ", and by more than any one item";
  return `That is ${relation} ${share} (${split}${trimmed ? ", as far as the rules allow" : ""})${gap}.`;
}

function envySentences(facts: Facts, context: Context): string[] {
  const name = personName(facts.agent);
  const { envies, payment } = facts;
  const counting = payment === undefined ? "" : ", payments included";
  if (envies.length === 0) {
    return context.weights
      ? [`In proportion to the weights, no share looks better to ${name} than their own${counting}.`]
      : [`${name} would gain nothing by swapping with anybody${counting}.`];
  }
  const groups = context.rankOf ? byChoice(envies) : envies.map((envy) => [envy]);
  const sentences = groups.slice(0, TOLD_IN_FULL).flatMap((alike) => {
    const envy = leastBarred(alike);
    const told = context.rankOf ? rankSentence(facts.agent, alike, context) : envySentence(facts, envy, context);
    return envy.rule ? [told, `A rule stands in the way: ${ruleClause(envy.rule, context)}.`] : [told];
  });
  const rest = groups.slice(TOLD_IN_FULL).flat();
  if (rest.length === 0) return sentences;
  const lasting = rest.filter(({ ends }) => !ends).length;
  const verdict =
    lasting === 0 ? "one item accounts for each" : `for ${grouped(lasting)} of them no single item accounts for it`;
  return [
    ...sentences,
    `${name} also prefers ${counted(rest.length, "other share")}${context.rankOf ? "" : ", by no more than that"}; ${verdict}.`,
  ];
}

/** Envies that one choice accounts for are told together, as those of a full class would otherwise repeat. */
function byChoice(envies: ExplainedEnvy[]): ExplainedEnvy[][] {
  const alike = new Map<Id | null, ExplainedEnvy[]>();
  for (const envy of envies) {
    const cause = envy.ends ? envy.item : null;
    if (!alike.get(cause)?.push(envy)) alike.set(cause, [envy]);
  }
  return [...alike.values()];
}

/** Of envies that are told as one, a rule that bars only some of the swaps is no reason for them all. */
export function leastBarred(alike: ExplainedEnvy[]): ExplainedEnvy {
  return alike.find(({ rule }) => !rule || rule.kind === "seats") ?? alike[0];
}

function rankSentence(agent: Id, alike: ExplainedEnvy[], context: Context): string {
  const [{ item, ends }] = alike;
  const others = alike.map((envy) => personName(envy.agent));
  const share = others.length === 1 ? `${others[0]}'s share` : `what ${listed(others, 4)} got`;
  const cause = item !== null && ends ? `but only because of ${rankedName(agent, item, context)}` : LASTS;
  return `${personName(agent)} would rather have ${share}${context.weights ? ", in proportion to the weights" : ""}, ${cause}.`;
}

function envySentence({ agent, value, payment }: Facts, envy: ExplainedEnvy, context: Context): string {
  const { weights } = context;
  const [name, other] = [personName(agent), personName(envy.agent)];
  const ownNet = (items: number): number => added(items, payment ?? 0);
  const theirNet = (items: number): number =>
    added(items, context.paymentOf(envy.agent)) * (weights ? weights.of(agent) / weights.of(envy.agent) : 1);
  const after = { own: ownNet(envy.after.own), other: theirNet(envy.after.other) };
  // Where all four amounts are burdens, they read better without their signs.
  const burdens = Math.max(theirNet(envy.value), after.own) <= 0;
  const sign = burdens ? -1 : 1;
  const [theirs, own] = contrasted(sign * theirNet(envy.value), sign * ownNet(value));
  const [theirsAfter, ownAfter] = contrasted(sign * after.other, sign * after.own);

  const numbers = [`${burdens && context.isCost ? `it costs ${theirs},` : theirs} against ${own}`];
  if (payment !== undefined) numbers.push("payments included");
  if (weights && weights.of(agent) !== weights.of(envy.agent))
    numbers.push(
      `scaled from ${other}'s weight of ${amount(weights.of(envy.agent))} to their own of ${amount(weights.of(agent))}`,
    );
  const wish = burdens
    ? `${name} would find ${other}'s load lighter than their own (${numbers.join(", ")})`
    : `${name} values ${other}'s share above their own (${numbers.join(", ")})`;
  if (envy.item === null || !envy.ends) return `${wish}, ${LASTS}.`;
  const relation = (ofGoods: string, ofBurdens: string): string =>
    tidied(after.other) > tidied(after.own) ? "within rounding of" : burdens ? ofBurdens : ofGoods;
  const then = envy.ownChore
    ? `their own would be ${ownAfter}, ${relation("no less than", "no heavier than")} ${other}'s`
    : `${other}'s would be ${theirsAfter}, ${relation("no more than", "no lighter than")} their own`;
  return `${wish}, but only because of ${itemName(envy.item)}: without it, ${then}.`;
}

function drawSentences({ agent, turn, lostDrawTo }: Facts, { agents, rankOf }: Context): string[] {
  const sentences = turn ? [`${personName(agent)} was ${ordinal(turn)} of ${grouped(agents)} to pick.`] : [];
  if (!lostDrawTo) return sentences;
  const [others, were] = [listed(lostDrawTo.map(personName), 4), lostDrawTo.length === 1 ? "was" : "were"];
  return [...sentences, `${others} gave the same ${rankOf ? "list" : "values"}, and ${were} earlier in the draw.`];
}

function outOfReachSentences({ agent, outOfReach = [] }: Facts, context: Context): string[] {
  if (outOfReach.length === 0) return [];
  const [{ agent: holder, value, withinRules, rule }, ...rest] = outOfReach;
  const [name, other] = [personName(agent), personName(holder)];
  const [inAll, within] = contrasted(value, withinRules);
  const told = context.rankOf
    ? `${name} could not hold all of ${other}'s share`
    : `${other}'s share would be worth ${inAll} to ${name}, but within the rules it is worth ${within}`;
  const more =
    rest.length > 0 ? [`The rules also keep ${name} from all of ${counted(rest.length, "other share")}.`] : [];
  return [`${told}: ${ruleClause(rule, context)}.`, ...more];
}

function ruleClause(rule: ExplainedRule, { agentsOf }: Context): string {
  switch (rule.kind) {
    case "assigned":
      return `${itemName(rule.item)} is assigned to ${personName(rule.agent)}`;
    case "forbidden":
      return `${personName(rule.agent)} may not take ${itemName(rule.item)}`;
    case "min-load":
      return `${personName(rule.agent)} must hold at least ${counted(rule.limit, "item")}`;
    case "max-load":
      return `${personName(rule.agent)} may hold at most ${counted(rule.limit, "item")}`;
    case "cap":
      return `${personName(rule.agent)} may hold at most ${counted(rule.limit, "item")} of the category ${rule.category}`;
    case "seats":
      return `${itemName(rule.item)} has ${counted(rule.limit, "seat")}, and none is free`;
    case "quota":
      return quotaClause(rule, agentsOf(rule.quota)?.map(personName));
  }
}

function personName(id: Id): string {
  return typeof id === "number" ? `Agent ${id}` : id;
}

function itemName(id: Id): string {
  return typeof id === "number" ? `item ${id}` : id;
}

function rankedName(agent: Id, item: Id, { rankOf }: Context): string {
  if (!rankOf) return itemName(item);
  const rank = rankOf(agent, item);
  return `${itemName(item)} (${rank > 0 ? `their ${choice(rank)}` : "which they did not rank"})`;
}
