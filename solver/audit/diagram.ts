// The envy graph as text for Graphviz or Mermaid. Names appear only inside escaped labels, never as identifiers.

import { choice } from "../model/amounts.js";
import type { Id, InstanceInput } from "../model/instance.js";
import type { Context, ExplainedEnvy } from "./explanation.js";
import { type Explainable, factsOf } from "./facts.js";

interface Drawing {
  names: string[];
  /** A label holds no text of the user's. */
  edges: { from: number; to: number; label: string }[];
}

function drawingOf(instance: InstanceInput, { bundles }: Explainable): Drawing {
  const { facts, context } = factsOf(instance, { bundles });
  const nodes = new Map<Id, number>();
  const node = (id: Id): number => nodes.get(id) ?? nodes.set(id, nodes.size).size - 1;
  for (const { agent } of bundles) node(agent);
  const edges = facts.flatMap(({ agent, envies }) =>
    envies.map((envy) => ({ from: node(agent), to: node(envy.agent), label: edgeLabel(agent, envy, context) })),
  );
  return { names: Array.from(nodes.keys(), (id) => nodeLabel(id, context).replace(/\p{Cc}/gu, " ")), edges };
}

function nodeLabel(agent: Id, { weights, paymentOf }: Context): string {
  const payment = paymentOf(agent);
  const notes = weights ? [`weight ${weights.of(agent)}`] : [];
  if (payment !== 0) notes.push(`${payment < 0 ? "pays" : "receives"} ${Math.abs(payment)}`);
  return notes.length > 0 ? `${agent} (${notes.join(", ")})` : String(agent);
}

function edgeLabel(agent: Id, { by, item, rule }: ExplainedEnvy, { rankOf, isCost }: Context): string {
  const size = rankOf && item !== null ? choice(rankOf(agent, item)) : isCost ? `costs ${by} more` : String(by);
  return rule ? `${size} (${rule.kind.replace("-", " ")})` : size;
}

/** An arrow runs from an envier to the agent whom they envy, and says by how much and under which rule. */
export function toDot(instance: InstanceInput, result: Explainable): string {
  const { names, edges } = drawingOf(instance, result);
  // Graphviz reads HTML entities even in plain labels.
  const escaped = (name: string): string => name.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;");
  return [
    "digraph envy {",
    ...names.map((name, node) => `  n${node} [label="${escaped(name)}"];`),
    ...edges.map(({ from, to, label }) => `  n${from} -> n${to} [label="${label}"];`),
    "}\n",
  ].join("\n");
}

/** The same graph as a Mermaid flowchart. */
export function toMermaid(instance: InstanceInput, result: Explainable): string {
  const { names, edges } = drawingOf(instance, result);
  const escaped = (name: string): string =>
    name.replace(/[^\p{L}\p{N} ]/gu, (mark) => `#${mark.codePointAt(0)};`) || " ";
  return [
    "flowchart LR",
    ...names.map((name, node) => `  n${node}["${escaped(name)}"]`),
    ...edges.map(({ from, to, label }) => `  n${from} -->|"${label}"| n${to}`),
    "",
  ].join("\n");
}
