// An explanation, spoken to the person whom it concerns.

import type { ExplainedEnvy, ExplainedRule, Explanation, Holding, Id, Instance, Meaning } from "envy-graph";
import { leastBarred, quotaClause } from "../sdk/internal.js";
import { amount, counted, listed, money, ordinal } from "./wording.js";
import type { Job } from "./work/jobs.js";
import { kindOf } from "./work/quotas.js";
import { entryOf } from "./work/work.js";

export interface Listener {
  job: Job;
  meaning?: Meaning;
  currency?: string;
  quotas?: Instance["quotas"];
  hasUnequalShares?: boolean;
  /** Whether anybody pays or is paid. */
  hasPayments?: boolean;
  /** With ranks: the person's own, or 0. */
  rankOf?(item: Id): number;
  /** For one who envies nobody: the other share that they like best, and how far it falls short of their own. */
  runnerUp?: { agent: Id; gap: number };
}

type Facts = Omit<Explanation, "sentences" | "text">;
type Gotten = Pick<Facts, "agent" | "items" | "payment" | "transfers">;

/** More items than this are counted, since they stand in a list beside the sentence. */
const MOST_NAMED = 3;
const TOLD_IN_FULL = 2;

/** A number of the table's. */
export function worthOf(value: number, currency?: string): string {
  return currency ? money(Number(value.toFixed(2)), currency) : amount(value);
}

/** As in "Chair ×4". */
export function namesIn(items: Holding["items"]): string[] {
  const copies = new Map<Id, number>();
  for (const item of items) copies.set(item, (copies.get(item) ?? 0) + 1);
  return Array.from(copies, ([item, count]) => (count > 1 ? `${item} ×${count}` : String(item)));
}

/** "You get Piano and Quilt, and pay Tom £500." */
export function whatYouGet(facts: Gotten, listener: Listener): string {
  const { items } = facts;
  const paid = paymentClause(facts, listener.currency);
  const rank = items.length === 1 ? rankClause(items[0], listener) : "";
  const [names, noun] = [namesIn(items), listener.job.item];
  const what = names.length > MOST_NAMED ? counted(items.length, ...noun) : listed(names) || `no ${noun[0]}`;
  return `You get ${what}${rank}${paid && `, and ${paid}`}.`;
}

/** Why that is fair to them, or where it is not. */
export function whyForYou(facts: Facts, listener: Listener): string[] {
  const { agent: you, envies, outOfReach = [], withheld, estimated, turn, lostDrawTo } = facts;
  const ruleOf = (rule: ExplainedRule): string => ruleClause(rule, you, listener);
  const same = listener.meaning === "rank" ? "list" : "numbers";
  // Those who hold the same choice are told together, or a full class would repeat itself.
  const alike = Map.groupBy(envies, (envy) => (listener.meaning === "rank" && envy.ends ? envy.item : envy));
  // Envy that no single item ends must not hide behind the rest.
  const causes = Array.from(alike.values(), leastBarred).sort((a, b) => +a.ends - +b.ends);
  const told = causes.slice(0, TOLD_IN_FULL);
  const obstacles = new Set(told.flatMap(({ rule }) => (rule ? ruleOf(rule) : [])));
  const [beyond] = outOfReach;
  const sentences = [
    envies.length === 0 && contentment(facts, listener),
    ...told.map((envy, at) => `You ${wish(envy, listener, at > 0 ? "also " : "")}.`),
    obstacles.size > 0 && `However, ${[...obstacles].join(", and ")}.`,
    causes.length > told.length && `You would gain by ${counted(causes.length - told.length, "other swap")} too.`,
    turn && `You were ${ordinal(turn)} to pick.`,
    lostDrawTo && `${listed(lostDrawTo.map(String))} gave the same ${same}, and came earlier in the draw.`,
    beyond && `You could not have all of ${beyond.agent}’s share: ${ruleOf(beyond.rule)}.`,
    withheld &&
      !obstacles.has(ruleOf(withheld.rule)) &&
      `There is room in ${withheld.item}, but ${ruleOf(withheld.rule)}.`,
    estimated && `You are spared ${listed(estimated.map(String))}, so the others’ typical number stands in for yours.`,
  ];
  return sentences.filter((sentence) => typeof sentence === "string");
}

function paymentClause({ agent, payment = 0, transfers = [] }: Gotten, currency?: string): string {
  if (payment === 0) return "";
  const sum = (size: number): string => money(Math.abs(size), currency);
  const passed = transfers.reduce((all, { amount }) => all + amount, 0);
  // With a bill or cash to share, the one amount says more than its parts.
  if (transfers.length > 3 || Math.abs(passed - Math.abs(payment)) > 1e-6)
    return `${payment < 0 ? "pay" : "receive"} ${sum(payment)}`;
  const parts = transfers.map(({ from, to, amount }) =>
    from === agent ? `${to} ${sum(amount)}` : `${sum(amount)} from ${from}`,
  );
  return `${payment < 0 ? "pay" : "receive"} ${listed(parts)}`;
}

function rankClause(item: Id, { meaning, rankOf }: Listener): string {
  const rank = meaning === "rank" ? rankOf?.(item) : undefined;
  return rank === undefined ? "" : rank > 0 ? `, your ${ordinal(rank)} choice` : ", which you did not rank";
}

function contentment({ value }: Facts, listener: Listener): string {
  const { meaning, currency, hasUnequalShares, hasPayments, runnerUp } = listener;
  const basis = basisOf(listener);
  if (meaning === "rank" || !runnerUp || hasUnequalShares)
    return `You would gain nothing by swapping with anybody${basis}.`;
  const { agent, gap } = runnerUp;
  const [own, other, lead] = [value, value + gap, gap].map((size) => worthOf(Math.abs(size), currency));
  // Payments are rounded to the cent, which is no difference to speak of.
  if (gap > (hasPayments ? -0.015 : -1e-9))
    return `By your own numbers${basis}, ${agent}’s share is as good as yours, and none is better.`;
  if (hasPayments || (value > 0 && value + gap < 0))
    return `By your own numbers${basis}, you are ${lead} better off than with the next best share, ${agent}’s.`;
  return value > 0
    ? `To you, that is worth ${own}. The next best share, ${agent}’s, would be worth ${other}.`
    : `To you, that costs ${own}. The next lightest load, ${agent}’s, would cost ${other}.`;
}

/** Words that follow "You". */
function wish(
  { agent, by, value, item, ends, ownChore, after }: ExplainedEnvy,
  listener: Listener,
  also: string,
): string {
  const { meaning, currency, job } = listener;
  const [cause, basis] = [ends ? item : null, basisOf(listener)];
  const isAllItHas = !ownChore && after.other === 0;
  if (cause !== null && meaning === "rank") return `would ${also}rather have ${cause}${rankClause(cause, listener)}`;
  if (cause !== null && isAllItHas && !basis)
    return `would ${also}rather have ${agent}’s ${cause}, worth ${worthOf(value, currency)} to you`;
  const lead = `${also}prefer ${agent}’s share${meaning === "rank" ? "" : ` by ${worthOf(by, currency)}`}${basis}`;
  if (cause === null) return `${lead}, and no single ${job.item[0]} accounts for that`;
  return isAllItHas ? lead : `${lead}, but only because ${ownChore ? "you have" : "it has"} ${cause}`;
}

function basisOf({ hasUnequalShares, hasPayments }: Listener): string {
  return `${hasUnequalShares ? ", given what each is due" : ""}${hasPayments ? ", money included" : ""}`;
}

function ruleClause(rule: ExplainedRule, you: Id, { job, quotas = {} }: Listener): string {
  const noun = job.item;
  const who = "agent" in rule && rule.agent !== you ? rule.agent : "you";
  switch (rule.kind) {
    case "assigned":
      return `${rule.item} is set aside for ${who}`;
    case "forbidden":
      return `${who} cannot get ${rule.item}`;
    case "min-load":
      return `${who} must get at least ${counted(rule.limit, ...noun)}`;
    case "max-load":
      return `${who} can get at most ${counted(rule.limit, ...noun)}`;
    case "cap":
      return `${who} can get at most ${amount(rule.limit)} of ${rule.category}`;
    case "seats":
      return `${rule.item} is full`;
    case "quota": {
      const quota = entryOf(quotas, rule.quota) ?? {};
      const kind = kindOf(quota);
      if (kind === "supervisor") return `${rule.quota} takes at most ${counted(rule.limit, ...job.agent)}`;
      if (kind === "seniors" && rule.limit === 1) return `${rule.item} needs a senior`;
      const among = quota.agents?.map((agent) => (agent === you ? "you" : String(agent)));
      return rule.item === undefined ? `that would break the rule “${rule.quota}”` : quotaClause(rule, among);
    }
  }
}
