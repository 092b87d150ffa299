// What `allocateWith` and `checkWith` take, and its checks.

import { refuse } from "../model/errors.js";
import { mismatch, readChoice, readFields } from "../model/fields.js";
import type { Engine, Id } from "../model/instance.js";
import { limits, requireAtMost } from "../model/limits.js";
import { readRoster, requireAgents } from "../model/names.js";
import { type Plan, readPlan } from "../model/options.js";
import { type Setting, settingOf } from "../model/problem.js";
import { atOnce } from "../model/steps.js";
import { readCopies, Units } from "../model/units.js";
import { readItemLists } from "../rules/by-agent.js";

/** `List` is how a list of items is passed. The calls take readonly ones. */
interface Request<Agent extends Id, Item extends Id, List> {
  /** Names, or how many there are. */
  agents: readonly Agent[] | number;
  items: readonly Item[] | number;
  copies?: Record<Id, number>;
  /** The order in which items are given. */
  order?: List;
  engine?: Engine;
  trace?: boolean;
  /** Ends the call at once, even while an answer is awaited. */
  signal?: AbortSignal;
}

export interface ValueRequest<Agent extends Id = number, Item extends Id = number, List = Item[]>
  extends Request<Agent, Item, List> {
  /** What a bundle is worth to an agent. It must never fall as a good is added, nor rise as a chore is. */
  value(agent: Agent, bundle: Item[]): number | PromiseLike<number>;
  /** Which items are chores for an agent; the rest are goods. */
  chores?: Record<Id, List> | ((agent: Agent, item: Item) => boolean);
}

export interface RankingRequest<Agent extends Id = number, Item extends Id = number, List = Item[]>
  extends Request<Agent, Item, List> {
  /** Whether an agent would strictly rather have bundle `a` than bundle `b`. False for a tie. All items must be goods. */
  prefers(agent: Agent, a: Item[], b: Item[]): boolean | PromiseLike<boolean>;
  /** Whether to ask each agent one control question, which catches answers that contradict the rest. Default true. */
  verify?: boolean;
  /** Whether to ask the further questions that it takes to leave no envy cycle. Default false. */
  removeCycles?: boolean;
}

export type AnyRequest = Partial<ValueRequest<Id, Id, readonly Id[]> & RankingRequest<Id, Id, readonly Id[]>>;

const COMMON = ["agents", "items", "copies", "order", "engine", "trace", "signal"];

export interface Interview {
  setting: Setting;
  plan: Plan;
  /** The units, in the order in which they are given. */
  order: number[];
  isChore?: (agent: number, item: number) => boolean;
}

export function readRequest(request: AnyRequest, options: unknown): Interview {
  const ranks = request?.prefers !== undefined;
  if (ranks && request.value !== undefined) refuse("invalid_option", "Pass either value or prefers, and not both.");
  const own = ranks ? ["prefers", "verify", "removeCycles"] : ["value", "chores"];
  const fields = readFields(request, "The request", [...COMMON, ...own]);
  if (options !== undefined)
    refuse("invalid_option", "Options such as signal belong in the request, beside agents and items.");
  if (typeof fields[own[0]] !== "function")
    mismatch(ranks ? "prefers" : "value (or prefers)", fields[own[0]], "a function");
  for (const flag of ["verify", "removeCycles"])
    readChoice(fields[flag] ?? false, flag, [true, false], "invalid_option");
  if (request.signal !== undefined && typeof request.signal?.addEventListener !== "function") {
    mismatch("signal", request.signal, "an AbortSignal", "invalid_option");
  }

  const holders = requireAgents(readRoster(fields.agents, "agent"));
  const items = readRoster(fields.items, "item");
  const units = new Units(items, readCopies(fields.copies, items), limits.askedItems);
  requireAtMost(holders.count * Math.max(holders.count, units.count), limits.askedValues, "possible questions");
  const setting = settingOf(holders, items, units);
  const plan = readPlan(
    { method: "classic", engine: fields.engine, order: fields.order, trace: fields.trace },
    setting,
  );
  return {
    setting,
    plan,
    order: plan.order ? units.of(plan.order) : units.all(),
    isChore: readChores(request.chores, setting),
  };
}

function readChores(chores: AnyRequest["chores"], { holders, items }: Setting): Interview["isChore"] {
  const n = holders.count;
  const marks = new Uint8Array(chores === undefined ? 0 : n * items.count);
  if (typeof chores === "function") {
    for (let at = 0; at < marks.length; at++) {
      marks[at] = +readChoice(chores(holders.id(at % n), items.id(Math.floor(at / n))), "The answer of chores", [
        true,
        false,
      ]);
    }
  } else {
    for (const [agent, list] of atOnce(readItemLists(chores, "chores", holders, items)))
      for (const item of list) marks[item * n + agent] = 1;
  }
  return marks.includes(1) ? (agent, item) => marks[item * n + agent] === 1 : undefined;
}
