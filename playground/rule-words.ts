// An instance's rules as sentences, in the words of its job.

import type { Breach, Holding, Instance, Quota, Range } from "envy-graph";
import { amount, counted, listed, money } from "./wording.js";
import { JOBS, type Job, type Noun } from "./work/jobs.js";
import { heldIn, holdersOf } from "./work/keeping.js";
import { kindOf } from "./work/quotas.js";
import { entryOf, type Work } from "./work/work.js";

/** Past this, a sentence gives the number of the other names. */
const MOST_NAMES = 12;

const names = (ids: unknown[] = []): string => listed(ids.map(String), MOST_NAMES);

export function ruleSentences(instance: Instance, job: Job, currency?: string): string[] {
  const { agents = [], loads, seats, copies, categories, assigned, forbidden, weights, cash } = instance;
  const { agent, item } = job;
  const each = <T>(rule: Record<string, T> | undefined, tell: (name: string, entry: T) => string | false) =>
    Object.entries(rule ?? {}).map(([name, entry]) => tell(name, entry));
  const weightOf = (name: string): number => entryOf(weights ?? {}, name) ?? 1;
  const sentences = [
    loads && ranged(`Each ${agent[0]} gets`, loads, item),
    ...each(loads?.agents, (name, own) => ranged(`${name} gets`, { ...loads, ...own }, item)),
    seats && ranged(`Each ${item[0]} goes to`, seats, agent),
    ...each(seats?.items, (name, own) => ranged(`${name} goes to`, { ...seats, ...own }, agent)),
    ...each(instance.quotas, (name, quota) => quotaSentence(name, quota, job)),
    ...each(copies, (name, count) => count !== 1 && `There are ${amount(count)} of ${name}.`),
    ...(new Set(agents.map(weightOf)).size > 1 ? shareSentences(agents, weightOf, agent[0]) : []),
    ...each(assigned, (name, items) => items.length > 0 && `${name} is promised ${names(items)}.`),
    cash !== undefined && cashSentence(cash, job, currency),
    ...each(instance.maxPayments, (name, most) => `${name} can pay at most ${money(most, currency)}.`),
    ...Object.values(categories ?? {}).flatMap(({ items, cap, caps }) => [
      `Each ${agent[0]} gets at most ${amount(cap)} of ${names(items)}.`,
      ...each(caps, (name, own) => `For ${name}, that limit is ${amount(own)}.`),
    ]),
    ...each(forbidden, (name, items) => items.length > 0 && `${name} cannot get ${names(items)}.`),
    ...each(instance.groups, (name, members) => `${name} is the group of ${names(members)}.`),
    ...each(instance.budgets, (name, most) => `No share counts as more than ${amount(most)} to ${name}.`),
    ...(instance.synergies ?? []).map(
      ({ agent, items, bonus }) => `Together, ${names(items)} are worth ${amount(bonus)} more to ${agent}.`,
    ),
  ];
  return sentences.filter((sentence) => typeof sentence === "string");
}

export function quotaSentence(name: string, quota: Quota, { agent, item }: Job): string | false {
  const { agents, items, per, min = 0, max = 0, orNone } = quota;
  switch (kindOf(quota)) {
    case "apart":
      return `${names(agents)} are kept apart.`;
    case "together":
      return `${names(agents)} are kept together.`;
    case "supervisor":
      return `${name} takes at most ${counted(max, ...agent)} over ${names(items)}.`;
    case "seniors":
      return `Each ${item[0]} needs at least ${amount(min)} of ${names(agents)}.`;
    case "mayNotRun":
      return `Any ${item[0]} with fewer than ${counted(min, ...agent)} does not run.`;
    case "other": {
      const [who, what] = [agents ? names(agents) : `the ${agent[1]}`, items ? names(items) : `the ${item[1]}`];
      const end = orNone ? ", or none" : "";
      if (per === "item") return ranged(`${name}: each of ${what} goes to`, quota, ["of", "of"], ` ${who}${end}`);
      const subject = per === "agent" ? `each of ${who} gets` : `in all, ${who} get`;
      return ranged(`${name}: ${subject}`, quota, ["of", "of"], ` ${what}${end}`);
    }
  }
}

/** What a move by hand has done, and the rule against it. */
export function breachSentence({ job, rules }: Work, bundles: Holding[], breach: Breach): string {
  const words = JOBS[job];
  const [agent, item, quota] = [breach.agent, breach.item, breach.quota].map(String);
  const has = `${item} has ${counted(holdersOf(bundles, item).length, ...words.agent)}`;
  switch (breach.kind) {
    case "seats":
      return ranged(`${has}, but should have`, { max: 1, ...rules.seats, ...entryOf(rules.seatExceptions, item) }, [
        "",
        "",
      ]) as string;
    case "load": {
      const count = counted(entryOf(heldIn(bundles), agent)?.length ?? 0, ...words.item);
      return ranged(
        `${agent} has ${count}, but should have`,
        { ...rules.loads, ...entryOf(rules.loadExceptions, agent) },
        ["", ""],
      ) as string;
    }
    case "quota": {
      const rule = quotaSentence(quota, rules.quotas[quota], words);
      return `${rule} ${breach.item === undefined ? "That is not so now." : kindOf(rules.quotas[quota]) === "mayNotRun" ? `But ${has}.` : `That is not so for ${item}.`}`;
    }
    case "forbidden":
      return `${agent} cannot get ${item}.`;
    case "assigned":
      return `${agent} was promised ${item}.`;
    default:
      return breach.message;
  }
}

function ranged(subject: string, { min = 0, max }: Range, noun: Noun, end = ""): string | false {
  if (max === undefined) return min > 0 && `${subject} at least ${counted(min, ...noun).trim()}${end}.`;
  const lead = min === max ? "exactly" : min > 0 ? `${amount(min)} to` : "at most";
  return `${subject} ${lead} ${counted(max, ...noun).trim()}${end}.`;
}

function shareSentences(agents: string[], weightOf: (name: string) => number, noun: string): string[] {
  if (agents.every((name) => weightOf(name) < 1)) {
    const whole = agents.reduce((sum, name) => sum + weightOf(name), 0);
    return agents.map((name) => `${name} is due ${amount((100 * weightOf(name)) / whole)}% of the whole.`);
  }
  const shares = (weight: number): string => (weight === 0.5 ? "half a share" : counted(weight, "share"));
  const unusual = agents.filter((name) => weightOf(name) !== 1);
  const rest = unusual.length < agents.length ? [`Every other ${noun} has 1 share.`] : [];
  return [...unusual.map((name) => `${name} has ${shares(weightOf(name))}.`), ...rest];
}

function cashSentence(cash: number, { bill = "bill" }: Job, currency?: string): string {
  if (cash < 0) return `A ${bill} of ${money(-cash, currency)} is split.`;
  const payments = "To even things out, some may be asked to pay others.";
  return cash > 0 ? `Cash of ${money(cash, currency)} is divided too. ${payments}` : payments;
}
