import type { Id } from "envy-graph";
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { EnvyMatrix } from "../background/envy-matrix.js";
import { amount } from "../wording.js";

/** Up to this many holders, the map is a table with names and numbers. */
const LABELLED = 8;

/** More names than this along a side would overlap, so only some are shown, evenly spaced. */
const NAMES_ON_SIDE = 30;
const THINNED_NAMES = 20;

/** Cells are see-through, so that the same colours serve on light and dark. */
const ENVY = [224, 96, 58];
const CONTENT = [47, 156, 138];
const CYCLE = [240, 176, 0, 255];

interface Props {
  matrix: EnvyMatrix;
  cycle?: Id[];
}

export function HeatMap({ matrix, cycle = [] }: Props): VNode {
  const { names, side } = matrix;
  const bin = (agent: Id | undefined): number => Math.floor((names.indexOf(String(agent)) * side) / names.length);
  const lit = new Set(cycle.map((agent, at) => bin(cycle.at(at - 1)) * side + bin(agent)));
  const colourOf = (cell: number): number[] => {
    const heat = matrix.heat[cell] || 0;
    if (lit.has(cell)) return CYCLE;
    if (heat > 0) return [...ENVY, Math.min(255, 150 + 200 * heat)];
    return [...CONTENT, Math.min(150, -150 * heat)];
  };
  return (
    <div class="heat">
      {side <= LABELLED ? (
        <Cells matrix={matrix} colourOf={colourOf} />
      ) : (
        <Pixels matrix={matrix} colourOf={colourOf} />
      )}
      <p class="key">
        Prefers their own <span /> Envies
      </p>
    </div>
  );
}

interface MapProps {
  matrix: EnvyMatrix;
  colourOf(cell: number): number[];
}

function Cells({ matrix: { names, side, gaps }, colourOf }: MapProps): VNode {
  const cell = (row: number, column: number): VNode => {
    const gap = gaps[row * side + column];
    const [red, green, blue, alpha] = colourOf(row * side + column);
    return (
      <td key={column} style={{ background: `rgb(${red} ${green} ${blue} / ${alpha / 400})` }}>
        {row === column ? "own" : `${gap > 0 ? "+" : ""}${amount(gap)}`}
      </td>
    );
  };
  return (
    <table aria-label="How much more each person values each share than their own">
      <thead>
        <tr>
          <td />
          {names.map((name) => (
            <th key={name} scope="col" title={name}>
              {name}’s
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {names.map((name, row) => (
          <tr key={name}>
            <th scope="row" title={name}>
              {name}
            </th>
            {names.map((_, column) => cell(row, column))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Pixels({ matrix, colourOf }: MapProps): VNode {
  const { names, side, gaps, envious } = matrix;
  const canvas = useRef<HTMLCanvasElement>(null);
  const [pointed, setPointed] = useState<number[]>();
  useLayoutEffect(() => {
    const image = new ImageData(side, side);
    for (let cell = 0; cell < side * side; cell++) image.data.set(colourOf(cell), 4 * cell);
    canvas.current?.getContext("2d")?.putImageData(image, 0, 0);
  }, [matrix]);

  const point = ({ offsetX, offsetY, currentTarget }: PointerEvent): void => {
    const { clientWidth } = currentTarget as HTMLElement;
    setPointed([offsetY, offsetX].map((offset) => Math.max(0, Math.min(0.9999, offset / clientWidth))));
  };
  const reading = (): string => {
    if (side < names.length) return "Each square stands for several pairs, and shows the strongest envy among them.";
    if (!pointed) return "Point at a square to read it.";
    const [row, column] = pointed.map((share) => Math.floor(share * side));
    const gap = gaps[row * side + column];
    if (row === column) return `${names[row]}’s own share.`;
    if (gap > 0) return `${names[row]} envies ${names[column]} by ${amount(gap)}.`;
    return `${names[row]} does not envy ${names[column]}${gap < 0 ? `, with ${amount(-gap)} to spare` : ""}.`;
  };
  return (
    <>
      <div class="axes">
        <Axis names={names} direction="across" />
        <Axis names={names} direction="down" />
        <canvas
          ref={canvas}
          width={side}
          height={side}
          role="img"
          aria-label={`A heat map of envy, which ${amount(envious)} of ${amount(names.length)} feel.`}
          onPointerMove={point}
          onPointerDown={point}
        />
      </div>
      <p class="key">{reading()}</p>
    </>
  );
}

function Axis({ names, direction }: { names: string[]; direction: "across" | "down" }): VNode {
  const stride = names.length <= NAMES_ON_SIDE ? 1 : Math.ceil(names.length / THINNED_NAMES);
  return (
    <div class={`axis ${direction}`} aria-hidden="true">
      {names.map(
        (name, at) =>
          at % stride === 0 && (
            <span key={name} title={name} style={{ "--at": `${(100 * (at + 0.5)) / names.length}%` }}>
              {name}
            </span>
          ),
      )}
    </div>
  );
}
