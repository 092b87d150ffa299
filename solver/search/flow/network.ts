// From the rules to the network that assembly/search/flow/network.ts draws. A cap or a quota is a set of pairs, and
// those that are nested or disjoint on one side become its nodes. The rest cross, and the flow relaxes them.

import { NONE } from "../../../assembly/search/arithmetic.js";
import { HUB } from "../../../assembly/search/flow/network.js";
import { limits, requireAtMost } from "../../model/limits.js";
import type { Setting } from "../../model/problem.js";
import { temporary } from "../../model/temporary.js";
import { type LaminarFamily, maxOf, nest, type Tally, type TallySet, talliesOf } from "./tallies.js";

type Noun = "item" | "agent";

/** Its nodes are the groups, then the lines, which are its items or agents, then the sets within each line. */
export interface Side {
  noun: Noun;
  firstNode: number;
  firstLine: number;
  endNode: number;
  groups: LaminarFamily;
  /** By line: its seats or its load. */
  mins: Float64Array;
  maxes: Float64Array;
  /** The ways in which a line's pairs are divided, and by line, its way and the first node within it. */
  shapes: LaminarFamily[];
  shapeOf: Int32Array;
  firstInner: Int32Array;
}

export interface Network {
  setting: Setting;
  items: Side;
  agents: Side;
  nodes: number;
  /** 1 at `item * agents + agent` for each pair that has no arc. */
  forbidden?: Uint8Array;
  /** What no node stands for. */
  crossing: Tally[];
  /** Whether every flow keeps every rule: nothing crosses, and no quota says "or none". */
  isExact: boolean;
}

/** What a node counts. */
export interface Limit {
  /** "seats" is also how often an item without seats is given. */
  rule: "load" | "seats" | Tally["rule"];
  /** For a cap, in `rules.categories`, and for a quota, in `rules.quotas`. */
  index?: number;
  /** Whose count it is, if it is one agent's or one item's. */
  agent?: number;
  item?: number;
}

/** A node whose count must be 0 or at least `min`. Those of one family may stand in for each other. */
export interface Choice {
  node: number;
  min: number;
  family: Noun | Tally;
}

/** The arrays of the core's Tree, in which a choice has no minimum. */
export interface Nodes
  extends Record<"parents" | "mins" | "maxes" | "lines" | "firstLanes" | "laneCounts", Int32Array> {
  orNone: Choice[];
}

const TOO_MANY = "Use fewer categories and quotas that count for each agent or item.";

export function networkOf(setting: Setting): Network {
  const { holders, items, units, rules } = setting;
  const crossing = new Set<Tally>();
  const tallies = talliesOf(setting);
  const sideOf = (noun: Noun, firstNode: number, lines: number, lanes: number): Omit<Side, "mins" | "maxes"> => {
    const own = tallies.filter((tally) => nounOf(tally) === noun);
    return { noun, firstNode, ...layersOf(own, { noun, firstNode, lines, lanes }, crossing) };
  };
  const byLine = (lines: number, count: (line: number) => number): Float64Array =>
    new Float64Array(lines).map((_, line) => count(line));
  const itemSide = {
    ...sideOf("item", HUB + 1, items.count, holders.count),
    mins: byLine(items.count, (item) => rules.minGiven(item)),
    maxes: byLine(items.count, (item) => units.copiesOf(item)),
  };
  const agentSide = {
    ...sideOf("agent", itemSide.endNode, holders.count, items.count),
    mins: byLine(holders.count, (agent) => rules.minLoad(agent)),
    maxes: byLine(holders.count, (agent) => Math.min(rules.maxLoad(agent), units.count)),
  };
  for (const tally of tallies) if (!nounOf(tally)) crossing.add(tally);
  const isExact = crossing.size === 0 && !tallies.some(({ orNone }) => orNone);
  const { forbidden } = rules;
  return {
    setting,
    forbidden,
    items: itemSide,
    agents: agentSide,
    nodes: agentSide.endNode,
    crossing: [...crossing],
    isExact,
  };
}

/** The side on which a tally can be a node. Some agents with some items, all in one count, cross both. */
function nounOf({ per, agents, items }: Tally): Noun | undefined {
  if (per) return per;
  if (!agents || items?.length === 1) return "item";
  return !items || agents.length === 1 ? "agent" : undefined;
}

function layersOf(
  tallies: Tally[],
  { noun, firstNode, lines, lanes }: { noun: Noun; firstNode: number; lines: number; lanes: number },
  crossing: Set<Tally>,
): Pick<Side, "groups" | "firstLine" | "endNode" | "shapes" | "shapeOf" | "firstInner"> {
  const groupSets: TallySet[] = [];
  const withinAll: TallySet[] = [];
  /** Line → the sets within it alone, as places in `withinSome`. */
  const signatures = new Map<number, number[]>();
  const withinSome: TallySet[] = [];
  let size = 0;
  const grow = (count: number): void => {
    size += count;
    requireAtMost(size, limits.flowNodes, `counts of caps and quotas for single ${noun}s`, TOO_MANY);
  };
  for (const tally of tallies) {
    const [owners, members] = noun === "item" ? [tally.items, tally.agents] : [tally.agents, tally.items];
    if (members && owners) {
      for (const line of owners)
        if (!signatures.get(line)?.push(withinSome.length)) signatures.set(line, [withinSome.length]);
      withinSome.push({ tally, members });
    } else if (members) withinAll.push({ tally, members });
    else {
      const all = owners ?? Array.from({ length: lines }, (_, line) => line);
      grow(tally.per ? all.length : 1);
      if (tally.per) for (const owner of all) groupSets.push({ tally, members: [owner], owner });
      else groupSets.push({ tally, members: all });
    }
  }

  const groups = nest(groupSets, lines, crossing);
  const firstLine = firstNode + groups.sets.length;
  const shapes = [nest(withinAll, lanes, crossing)];
  const known = new Map([["", 0]]);
  const shapeOf = new Int32Array(lines);
  const firstInner = new Int32Array(lines);
  let endNode = firstLine + lines;
  for (let line = 0; line < lines; line++) {
    const own = signatures.get(line) ?? [];
    const key = own.join();
    if (!known.has(key)) {
      known.set(key, shapes.length);
      shapes.push(nest([...shapes[0].sets, ...own.map((place) => withinSome[place])], lanes, crossing));
    }
    shapeOf[line] = known.get(key) as number;
    firstInner[line] = endNode;
    endNode += shapes[shapeOf[line]].sets.length;
    grow(endNode - firstInner[line]);
  }
  return { groups, firstLine, endNode, shapes, shapeOf, firstInner };
}

/** A shape's lanes sorted by their innermost set, and where each set's start, with one more entry for the end. */
export function lanesOf({ sets, innermost }: LaminarFamily): { lanes: Int32Array; starts: Int32Array } {
  const starts = new Int32Array(sets.length + 2);
  for (const set of innermost) starts[set]++;
  for (let set = 1; set < starts.length; set++) starts[set] += starts[set - 1];
  const lanes = new Int32Array(innermost.length);
  for (let lane = lanes.length - 1; lane >= 0; lane--) lanes[--starts[innermost[lane]]] = lane;
  return { lanes, starts };
}

export function nodesOf({ setting, items, agents, nodes: size }: Network): Nodes {
  const [parents, mins, maxes, lines, firstLanes, laneCounts] = Array.from({ length: 6 }, () =>
    temporary(new Int32Array(size)),
  );
  const orNone: Nodes["orNone"] = [];
  // A minimum of more than all the units is as impossible as any larger one.
  const tooMany = setting.units.count + 1;
  const place = (node: number, parent: number, min: number, max: number): void => {
    parents[node] = parent;
    mins[node] = Math.min(min, tooMany);
    maxes[node] = Math.min(Math.max(min, max), tooMany);
  };
  const placeSet = (
    node: number,
    parent: number,
    tally: Tally,
    owner: number | undefined,
    family: Choice["family"],
  ): void => {
    place(node, parent, tally.orNone ? 0 : tally.min, maxOf(tally, owner));
    if (tally.orNone) orNone.push({ node, min: Math.min(tally.min, tooMany), family });
  };
  lines.fill(NONE);
  for (const side of [items, agents]) {
    const { groups, shapes, shapeOf, firstInner } = side;
    const groupNode = (set: number): number => (set === 0 ? HUB : side.firstNode + set - 1);
    for (const [at, { tally, owner }] of groups.sets.entries())
      placeSet(groupNode(at + 1), groupNode(groups.parents[at]), tally, owner, side.noun);
    const startsOf = shapes.map((shape) => lanesOf(shape).starts);
    for (let line = 0; line < shapeOf.length; line++) {
      const { sets, parents: around, innermost } = shapes[shapeOf[line]];
      const starts = startsOf[shapeOf[line]];
      for (let set = 0; set <= sets.length; set++) {
        const node = set === 0 ? side.firstLine + line : firstInner[line] + set - 1;
        if (set === 0) place(node, groupNode(groups.innermost[line]), side.mins[line], side.maxes[line]);
        else placeSet(node, nodeWithin(side, line, around[set - 1]), sets[set - 1].tally, line, sets[set - 1].tally);
        lines[node] = line;
        firstLanes[node] = shapeOf[line] * innermost.length + starts[set];
        laneCounts[node] = starts[set + 1] - starts[set];
      }
    }
  }
  return { parents, mins, maxes, lines, firstLanes, laneCounts, orNone };
}

/** The node at which a line's pair ends. */
export function leafOf(side: Side, line: number, lane: number): number {
  return nodeWithin(side, line, side.shapes[side.shapeOf[line]].innermost[lane]);
}

function nodeWithin({ firstLine, firstInner }: Side, line: number, set: number): number {
  return set === 0 ? firstLine + line : firstInner[line] + set - 1;
}

export function limitAt({ items, agents }: Network, { lines }: Nodes, node: number): Limit {
  const side = node < agents.firstNode ? items : agents;
  const line = lines[node];
  if (line !== NONE && node === side.firstLine + line)
    return { rule: side === items ? "seats" : "load", [side.noun]: line };
  const { tally, owner = line } =
    line === NONE
      ? side.groups.sets[node - side.firstNode]
      : side.shapes[side.shapeOf[line]].sets[node - side.firstInner[line]];
  return { rule: tally.rule, index: tally.index, ...(tally.per && { [side.noun]: owner }) };
}
