// A problem with its agents and items in another order. The table is not copied: it is read through the new order.

import type { Names } from "../model/names.js";
import { type Permutation, type Permutations, PROBLEM_PARTS, partsIn, RULE_PARTS } from "../model/parts.js";
import type { Groups, Problem } from "../model/problem.js";
import { Rules } from "../model/rules.js";
import type { Block, Table, Values } from "../model/table.js";
import { Units } from "../model/units.js";

/** Each order lists old indices. Groups come in the order of their first members. */
export function permutationsOf({ groups }: Problem, agentOrder: number[], itemOrder: number[]): Permutations {
  const agents = permutationOf(agentOrder);
  const firsts = groups?.members.map((members) => Math.min(...members.map((member) => agents.to[member])));
  const holders = firsts ? permutationOf([...firsts.keys()].sort((a, b) => firsts[a] - firsts[b])) : agents;
  return { agents, holders, items: permutationOf(itemOrder) };
}

function permutationOf(from: number[]): Permutation {
  const to = new Int32Array(from.length);
  for (let index = 0; index < from.length; index++) to[from[index]] = index;
  return { from, to };
}

/** Everybody and everything keeps its id, so messages need no mapping back. The values must be known to be valid. */
export function reordered(problem: Problem, orders: Permutations): Problem {
  const agents = problem.agents.reordered(orders.agents.from);
  const items = problem.items.reordered(orders.items.from);
  const groups = problem.groups && reorderedGroups(problem.groups, orders);
  const holders = groups?.names ?? agents;
  const counts = problem.units.hasCopies
    ? Float64Array.from(orders.items.from, (item) => problem.units.copiesOf(item))
    : undefined;
  const units = new Units(items, undefined, Infinity, counts);
  const moved = (owner: object, parts: object): object =>
    Object.fromEntries(partsIn(owner, parts).map(([field, value, part]) => [field, part.moved(value, orders)]));
  const rules = Object.assign(new Rules(holders, units), moved(problem.rules, RULE_PARTS));
  const table = reorderedTable(problem.table, agents, items, orders);
  return { ...problem, ...moved(problem, PROBLEM_PARTS), agents, holders, items, units, rules, table, groups };
}

function reorderedGroups({ names, members }: Groups, { agents, holders }: Permutations): Groups {
  return {
    names: names.reordered(holders.from),
    members: holders.from.map((group) => members[group].map((member) => agents.to[member]).sort((a, b) => a - b)),
  };
}

function reorderedTable(table: Table, agents: Names, items: Names, orders: Permutations): Table {
  const n = agents.count;
  const [agentAt, itemAt] = [Int32Array.from(orders.agents.from), Int32Array.from(orders.items.from)];
  const row = new Float64Array(n);
  const gather = (list: Int32Array, into: Values): void => {
    table.gather(
      list.map((item) => itemAt[item]),
      into,
    );
    for (let first = 0; first < list.length * n; first += n) {
      for (let agent = 0; agent < n; agent++) row[agent] = into[first + agent];
      for (let agent = 0; agent < n; agent++) into[first + agent] = row[agentAt[agent]];
    }
  };
  let values = new Float64Array(0);
  const block = (first: number, count: number): Block => {
    if (values.length < n * count) values = new Float64Array(n * count);
    gather(
      new Int32Array(count).map((_, index) => first + index),
      values,
    );
    return { values, first: 0, count, rowLength: 0 };
  };
  const at = (agent: number, item: number): number => table.at(agentAt[agent], itemAt[item]);
  return { agents, items, byAgent: table.byAgent, block, gather, at };
}
