// A flow in the core, as the host sees it: in agents and items, whichever of them are the rows.

import { COLUMN, FIELDS, ROW, UNITS } from "../../../assembly/search/flow/holdings.js";
import * as script from "../../../assembly/search/flow/index.js";
import { HUB } from "../../../assembly/search/flow/network.js";
import { SHORTLIST_GAIN, SHORTLIST_MOST_HELD, SHORTLIST_SPARE } from "../../../assembly/search/flow/settings.js";
import type { ShortestPaths } from "../../../assembly/search/flow/shortest-paths.js";
import type { Engine } from "../../model/instance.js";
import type { Setting } from "../../model/problem.js";
import { temporary } from "../../model/temporary.js";
import { UNHELD } from "../../model/units.js";
import { type Core, withCore } from "../engine.js";
import { lanesOf, type Network, type Nodes, nodesOf, type Side } from "./network.js";

/** Progress is reported after this many nodes. */
const NODES_A_REPORT = 64;

/** A table is turned in stripes of this many rows, which stay in the cache. */
const STRIPE = 16;

/** The most of the kernel's memory that a flow takes. The figures are the sizes of the core's arrays. */
export function flowBytes(network: Network): number {
  const { setting, items, agents, nodes } = network;
  const [n, m] = [setting.holders.count, setting.items.count];
  const lists = Math.max(...[items, agents].map(({ firstNode, endNode }) => endNode - firstNode));
  const width = SHORTLIST_MOST_HELD + SHORTLIST_SPARE;
  const listed = Math.min(lists * width, n * m, (n * m) / SHORTLIST_GAIN + Math.max(n, m) * width);
  const shapes = 8 * (items.shapes.length * n + agents.shapes.length * m);
  return (
    16_384 +
    9 * n * m +
    112 * nodes +
    24 * lists +
    20 * listed +
    shapes +
    13 * (n + m) +
    (8 + 4 * FIELDS) * setting.units.count
  );
}

/**
 * Whether the agents are the rows. Every row starts full, so the side that holds less has fewer units to send, and none
 * that must find their way back after a search of everything. Many agents with few items are the rows unless most must
 * go without, since a search passes over short rows cheaply.
 */
function isTurned({ items, agents }: Network): boolean {
  const room = ({ maxes }: Side): number => maxes.reduce((sum, max) => sum + max, 0);
  const isTall = agents.maxes.length >= 8 * items.maxes.length;
  return room(agents) < (isTall ? 2 : 1) * room(items);
}

/**
 * What each pair adds to the total: an item-major table, or a function that writes an item's row. That spares a table,
 * whose fresh memory can take longer than the flow.
 */
export type Scores = Float64Array | ((item: number, row: Float64Array) => void);

export function tableOf(scores: Scores, { holders, items }: Setting): Float64Array {
  if (typeof scores !== "function") return scores;
  const table = temporary(new Float64Array(holders.count * items.count));
  writeRows(scores, 0, holders.count, table);
  return table;
}

export interface FlowOptions {
  /** Without them, every flow is as good as any other. */
  values?: Scores;
  /** Whether the agents are the rows. */
  turned?: boolean;
}

export function withFlow<T>(engine: Engine, network: Network, options: FlowOptions, work: (flow: OpenFlow) => T): T {
  return withCore(engine, flowBytes(network), (core) => work(new OpenFlow(core, network, options)));
}

export class OpenFlow {
  readonly nodes: Nodes;
  private readonly call: typeof script;
  private readonly paths: ShortestPaths;
  readonly turned: boolean;

  constructor(
    private readonly core: Core,
    readonly network: Network,
    { values, turned = !!values && isTurned(network) }: FlowOptions,
  ) {
    const { put } = core;
    const { holders, items, units, rules } = network.setting;
    const call = core.engine === "ts" ? script : (core.call as unknown as typeof script);
    const nodes = nodesOf(network);
    const [rows, columns] = turned ? [network.agents, network.items] : [network.items, network.agents];
    const [n, m] = [holders.count, items.count];
    const lanes = turned ? m : n;

    const table = call.newTable(values ? n * m : lanes);
    if (core.engine === "ts") temporary(table);
    const cells = core.view(table, Float64Array, values ? n * m : lanes);
    if (!values) cells.fill(0);
    else if (turned) turn(values, n, cells);
    else writeRows(values, 0, n, cells);
    const barred = core.call.newFlags(n * m);
    if (core.engine === "ts") temporary(barred);
    const flags = core.view(barred, Uint8Array, n * m);
    if (network.forbidden && turned) turnFlags(network.forbidden, n, flags);
    else if (network.forbidden) flags.set(network.forbidden);

    const openSide = (side: Side): ReturnType<typeof script.newSide> => {
      const width = side === network.items ? n : m;
      const [innermost, sorted] = [0, 1].map(() => temporary(new Int32Array(side.shapes.length * width)));
      for (const [at, shape] of side.shapes.entries()) {
        innermost.set(shape.innermost, at * width);
        sorted.set(lanesOf(shape).lanes, at * width);
      }
      // A line of one unit has each pair once too. That speeds the search for a total, but would muddle a cut.
      const seated = new Uint8Array(side.shapeOf.length).map(
        (_, line) => +((side === network.items && rules.hasSeats(line)) || (!!values && side.maxes[line] === 1)),
      );
      const shapes = side.shapeOf.map((shape) => shape * width);
      const opened = call.newSide(put(seated), put(shapes), put(side.firstInner), put(innermost), put(sorted));
      call.placeSide(opened, side.firstNode, side.firstLine, side.shapeOf.length, side.endNode);
      return opened;
    };
    const tree = call.newTree(
      network.nodes,
      put(nodes.parents),
      put(temporary(nodes.mins.slice())),
      put(temporary(nodes.maxes.slice())),
      put(nodes.lines),
      put(nodes.firstLanes),
      put(nodes.laneCounts),
    );
    const whole = call.newNetwork(tree, openSide(rows), openSide(columns), table, values ? lanes : 0, barred);
    this.paths = call.newFlow(whole, units.count);
    this.call = call;
    this.nodes = nodes;
    this.turned = turned;
    for (const [agent, list] of rules.assigned) for (const item of list) this.setPinned(agent, item, true);
    this.begin();
  }

  get work(): number {
    return this.call.flowWorkDone(this.paths);
  }

  get total(): number {
    return this.call.flowTotal(this.paths);
  }

  /** By node. Valid until the next change. */
  get counts(): Int32Array {
    return this.core.read(this.call.flowCounts(this.paths), this.nodes.parents);
  }

  /** Whether the rules can be met. Once the work passes `budget`, the total may not be the largest. */
  balance(budget: number, onProgress?: (share: number) => void): boolean {
    const { call, paths } = this;
    const { nodes } = this.network;
    const step = onProgress ? Math.max(NODES_A_REPORT, nodes >> 8) : nodes;
    for (let from = HUB + 1; from < nodes; from += step) {
      if (!call.balance(paths, from, Math.min(from + step, nodes), budget)) return false;
      onProgress?.(from / nodes);
    }
    return !!call.balance(paths, HUB, HUB + 1, budget);
  }

  /** After `balance` failed: by node, whether it is on the side of a minimum cut that has too much, and how much that is. */
  strand(): { stranded: Uint8Array; excess: number } {
    const { call, paths } = this;
    call.strand(paths);
    const stranded = new Uint8Array(this.network.nodes).map((_, node) => +call.isStranded(paths, node));
    return {
      stranded,
      excess: stranded.reduce((sum, isIn, node) => (isIn ? sum + call.excessAt(paths, node) : sum), 0),
    };
  }

  setRange(node: number, min: number, max: number): void {
    this.call.setRange(this.paths, node, min, max);
  }

  /** Makes one more unit of a pair occur, or lets it go again. */
  setPinned(agent: number, item: number, pinned: boolean): void {
    this.call.setPinned(this.paths, this.row(agent, item), this.column(agent, item), pinned);
  }

  /** Lets no more units of a pair occur than are pinned, or any again. True if that takes some away. */
  setClosed(agent: number, item: number, closed: boolean): boolean {
    return !!this.call.setClosed(this.paths, this.row(agent, item), this.column(agent, item), closed);
  }

  /** Whether neither the rules nor `keepLargest` have ruled a pair out. */
  isAllowed(agent: number, item: number): boolean {
    return !!this.call.isAllowed(this.paths, this.row(agent, item), this.column(agent, item));
  }

  /** The total is the largest again only after `begin`. */
  setValue(agent: number, item: number, value: number): void {
    this.call.setValue(this.paths, this.row(agent, item), this.column(agent, item), value);
  }

  /** Lets go of all but the pinned pairs. */
  begin(): void {
    this.call.beginFlow(this.paths);
  }

  /** For a balanced flow of whole values: from now on the rules allow only the flows that have this total of them. */
  keepLargest(): void {
    this.call.keepLargest(this.paths);
  }

  /** For a balanced flow without values: pins one more unit of a pair, if the rules can still be met with it. */
  tryPin(agent: number, item: number): boolean {
    return !!this.call.tryPin(this.paths, this.row(agent, item), this.column(agent, item));
  }

  /** Unit → agent, or UNHELD. An item's assigned units come first. */
  owners(): Uint16Array {
    const { units, items } = this.network.setting;
    const count = this.call.holdingCount(this.paths);
    const fields = this.core.view(this.call.holdingFields(this.paths), Int32Array, FIELDS * count);
    const [agentField, itemField] = this.turned ? [ROW, COLUMN] : [COLUMN, ROW];
    const owners = new Uint16Array(units.count).fill(UNHELD);
    const given = new Int32Array(items.count);
    // The assigned pairs were pinned first, so theirs are the first holdings.
    for (let at = 0; at < FIELDS * count; at += FIELDS) {
      const item = fields[at + itemField];
      for (let left = fields[at + UNITS]; left > 0 && given[item] < units.copiesOf(item); left--)
        owners[units.firstOf(item) + given[item]++] = fields[at + agentField];
    }
    return owners;
  }

  private row(agent: number, item: number): number {
    return this.turned ? agent : item;
  }

  private column(agent: number, item: number): number {
    return this.turned ? item : agent;
  }
}

/** Fills `rows` with those of the items from `first` on. */
function writeRows(scores: Scores, first: number, agents: number, rows: Float64Array): void {
  if (typeof scores !== "function") rows.set(scores.subarray(first * agents, first * agents + rows.length));
  else for (let at = 0; at < rows.length; at += agents) scores(first + at / agents, rows.subarray(at, at + agents));
}

/** Writes the scores agent-major. */
function turn(scores: Scores, agents: number, into: Float64Array): void {
  const items = into.length / agents;
  const stripe = new Float64Array(Math.min(STRIPE, items) * agents);
  for (let first = 0; first < items; first += STRIPE) {
    const count = Math.min(STRIPE, items - first);
    writeRows(scores, first, agents, stripe.subarray(0, count * agents));
    for (let agent = 0, to = first; agent < agents; agent++, to += items)
      for (let index = 0; index < count; index++) into[to + index] = stripe[index * agents + agent];
  }
}

function turnFlags(flags: Uint8Array, agents: number, into: Uint8Array): void {
  const items = flags.length / agents;
  for (let at = flags.indexOf(1); at >= 0; at = flags.indexOf(1, at + 1))
    into[(at % agents) * items + Math.floor(at / agents)] = 1;
}
