// The envy graph as text for Graphviz or Mermaid. Names appear only inside escaped labels, never as identifiers.

import type { Holding, Id, Input, InstanceInput } from "../model/instance.js";
import { envies } from "./check.js";

interface Drawing {
  names: string[];
  edges: { from: number; to: number; by: number | null }[];
}

function drawingOf(instance: InstanceInput, { bundles }: { bundles: Input<Holding[]> }): Drawing {
  const envy = envies(instance, bundles);
  const nodes = new Map<Id, number>();
  const node = (id: Id): number => nodes.get(id) ?? nodes.set(id, nodes.size).size - 1;
  for (const { agent } of bundles) node(agent);
  const edges = envy.map(({ agent, envies, by }) => ({ from: node(agent), to: node(envies), by }));
  return { names: Array.from(nodes.keys(), (id) => String(id).replace(/\p{Cc}/gu, " ")), edges };
}

/** An arrow runs from an envier to the agent whom they envy, and says by how much. */
export function toDot(instance: InstanceInput, result: { bundles: Input<Holding[]> }): string {
  const { names, edges } = drawingOf(instance, result);
  // Graphviz reads HTML entities even in plain labels.
  const escaped = (name: string): string => name.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;");
  return [
    "digraph envy {",
    ...names.map((name, node) => `  n${node} [label="${escaped(name)}"];`),
    ...edges.map(({ from, to, by }) => `  n${from} -> n${to} [label="${by}"];`),
    "}\n",
  ].join("\n");
}

/** The same graph as a Mermaid flowchart. */
export function toMermaid(instance: InstanceInput, result: { bundles: Input<Holding[]> }): string {
  const { names, edges } = drawingOf(instance, result);
  const escaped = (name: string): string =>
    name.replace(/[^\p{L}\p{N} ]/gu, (mark) => `#${mark.codePointAt(0)};`) || " ";
  return [
    "flowchart LR",
    ...names.map((name, node) => `  n${node}["${escaped(name)}"]`),
    ...edges.map(({ from, to, by }) => `  n${from} -->|"${by}"| n${to}`),
    "",
  ].join("\n");
}
