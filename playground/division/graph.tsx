import type { Id } from "envy-graph";
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { EnvyMatrix } from "../background/envy-matrix.js";
import { Badge, tint } from "../controls/badge.js";
import { amount } from "../wording.js";
import { arrowBetween, layoutOf, type Point, TOKEN_WIDTH } from "./graph-layout.js";
import type { Holders } from "./replay-steps.js";

/** More dots than this would merge into a ring. */
const DRAWN_UNITS = 200;

interface Props {
  matrix: EnvyMatrix;
  /** Sets the size, which must not change during a replay. */
  final: EnvyMatrix;
  units: Id[];
  holders: Holders;
  cycle?: Id[];
}

export function Graph({ matrix, final, units, holders, cycle: lit }: Props): VNode {
  const frame = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const element = frame.current as HTMLDivElement;
    const observer = new ResizeObserver(() => setWidth(element.clientWidth));
    observer.observe(element);
    setWidth(element.clientWidth);
    return () => observer.disconnect();
  }, []);

  const { names, bundles, gaps } = matrix;
  const layout = layoutOf(names.length, Math.max(...final.bundles.map(({ length }) => length)), width);
  const cycle = lit?.map((agent) => names.indexOf(String(agent))) ?? [];
  const edges = [...gaps.entries()]
    .filter(([, by]) => by > 0)
    .map(([cell, by]) => {
      const [from, to] = [Math.floor(cell / names.length), cell % names.length];
      const isLit = cycle.includes(to) && cycle.at(cycle.indexOf(to) - 1) === from;
      return { cell, from, to, by, isLit, ...arrowBetween(layout.nodes[from], layout.nodes[to]) };
    });
  const told = edges.map(({ from, to, by }) => `${names[from]} envies ${names[to]} by ${amount(by)}.`).join(" ");
  const placed = names.map(() => 0);

  const token = (item: Id, unit: number): VNode => {
    const holder = names.indexOf(holders[unit] as string);
    const point = holder < 0 ? layout.centre : layout.token(holder, placed[holder]++, bundles[holder].length);
    return (
      <span
        key={`${item} ${unit - units.indexOf(item)}`}
        class={`token ${layout.named ? "" : "dot"} ${holder < 0 ? "waiting" : ""}`}
        title={String(item)}
        style={{ ...at(point), ...tint(Math.max(0, holder)), maxWidth: `${TOKEN_WIDTH}px` }}
      >
        {layout.named && item}
      </span>
    );
  };

  return (
    <div
      class={`graph ${lit ? "has-cycle" : ""}`}
      ref={frame}
      style={{ height: `${layout.height}px` }}
      role="img"
      aria-label={`The envy graph. ${told || "Nobody envies anybody."}`}
    >
      {width > 0 && (
        <>
          <svg width={width} height={layout.height} aria-hidden="true">
            {["plain", "lit"].map((id) => (
              <marker
                key={id}
                id={id}
                class={id}
                viewBox="0 0 10 10"
                refX="6"
                refY="5"
                markerWidth="11"
                markerHeight="11"
                markerUnits="userSpaceOnUse"
                orient="auto"
              >
                <path d="M0,0 L10,5 L0,10 L2.5,5z" />
              </marker>
            ))}
            {edges.map(({ cell, path, isLit }) => (
              <path
                key={cell}
                class={`edge ${isLit ? "lit" : ""}`}
                d={path}
                marker-end={`url(#${isLit ? "lit" : "plain"})`}
              />
            ))}
          </svg>
          {edges.length <= 12 &&
            edges.map(({ cell, label, by, isLit }) => (
              <span key={cell} class={`by ${isLit ? "lit" : ""}`} style={at(label)}>
                +{amount(by)}
              </span>
            ))}
          {edges.length === 0 && bundles.flat().length === final.bundles.flat().length && (
            <span class="calm" style={at(layout.centre)}>
              No envy
            </span>
          )}
          {names.map((name, holder) => (
            <div key={name} class={cycle.includes(holder) ? "lit" : ""} style={tint(holder)}>
              <span class="node" style={at(layout.nodes[holder])}>
                <Badge name={name} />
              </span>
              <span class="node-name" style={{ ...at(layout.label(holder)), maxWidth: layout.named ? "45%" : "88px" }}>
                {name}
              </span>
            </div>
          ))}
          {units.length <= DRAWN_UNITS && units.map(token)}
        </>
      )}
    </div>
  );
}

function at({ x, y }: Point): Record<string, string> {
  return { translate: `calc(${x}px - 50%) calc(${y}px - 50%)` };
}
