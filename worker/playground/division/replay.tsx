import type { Id } from "envy-graph";
import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { Background } from "../background/background.js";
import type { Division } from "../background/divide.js";
import type { EnvyMatrix } from "../background/envy-matrix.js";
import { Icon, IconButton } from "../controls/icon.js";
import type { Work } from "../work/work.js";
import { Graph } from "./graph.js";
import { HeatMap } from "./heat-map.js";
import { isStale, outcome } from "./latest-division.js";
import { type Moment, type Replay, replayOf } from "./replay-steps.js";

/** With more people than this, arrows hide one another. */
const DRAWN_PEOPLE = 12;

const painter = new Background();

/** A moment, with the envy that holds at it. */
interface Scene extends Moment {
  division: Division;
  index: number;
  matrix: EnvyMatrix;
}

export function Stage(): VNode | null {
  const { work, division } = outcome.value ?? {};
  return work && division ? <Player work={work} division={division} /> : null;
}

function Player({ work, division }: { work: Work; division: Division }): VNode {
  const replay = useMemo(() => replayFor(division), [division]);
  const [wantsHeat, setWantsHeat] = useState(false);
  const [position, setPosition] = useState<{ division?: Division; index: number; plays: boolean }>({
    index: 0,
    plays: false,
  });
  const [scene, setScene] = useState<Scene>();
  const end = replay?.length ?? 0;
  // A new division starts at its end, which is the result.
  const { index, plays } = position.division === division ? position : { index: end, plays: false };
  const goTo = (to: number, play = false): void => setPosition({ division, index: to, plays: play && to < end });

  useEffect(() => {
    if (!replay || index === end) return;
    let isWanted = true;
    const moment = replay.at(index);
    const holdings = division.matrix.names.map((agent) => ({
      agent,
      items: replay.units.filter((_, unit) => moment.holders[unit] === agent),
    }));
    painter.run("envyMatrixOf", work, holdings).then(
      (matrix) => isWanted && setScene({ ...moment, division, index, matrix }),
      () => isWanted && goTo(end),
    );
    return () => {
      isWanted = false;
    };
  }, [replay, index]);

  const last = useMemo((): Scene => {
    const moment = replay?.at(end) ?? { holders: [], caption: "" };
    return { ...moment, division, index: end, matrix: division.matrix };
  }, [replay, division]);
  const shown = index < end && scene?.division === division ? scene : last;

  useEffect(() => {
    if (!plays || shown.index !== index) return;
    const pace = end > 40 ? 300 : 1_100;
    const timer = setTimeout(() => goTo(index + 1, true), shown.cycle ? 2 * pace : pace);
    return () => clearTimeout(timer);
  }, [plays, shown, index]);

  const canDraw = shown.matrix.names.length <= DRAWN_PEOPLE;
  const isGraph = canDraw && !wantsHeat;
  const legend = isGraph
    ? "An arrow points to a share that somebody would rather have, and says by how much."
    : "Each row shows how one person sees every share, compared with their own.";
  return (
    <section class="card stage" aria-labelledby="stage-title" aria-busy={isStale.value}>
      <div class="heading">
        <h2 class="eyebrow" id="stage-title">
          Who envies whom
        </h2>
        {canDraw && (
          <div class="switch">
            <button type="button" aria-pressed={isGraph} onClick={() => setWantsHeat(false)}>
              Graph
            </button>
            <button type="button" aria-pressed={!isGraph} onClick={() => setWantsHeat(true)}>
              Heat map
            </button>
          </div>
        )}
      </div>
      {isGraph ? (
        <Graph matrix={shown.matrix} final={division.matrix} units={replay?.units ?? []} moment={shown} />
      ) : (
        <HeatMap matrix={shown.matrix} cycle={shown.cycle} />
      )}
      <p class={`caption ${shown.cycle ? "cycle" : ""}`} aria-live="polite">
        {position.division === division ? shown.caption : legend}
      </p>
      {!replay && <p class="caption">This table is too large to replay step by step.</p>}
      {end > 0 && (
        <div class="transport">
          <button type="button" class="primary" onClick={() => goTo(index === end ? 0 : index, !plays)}>
            <Icon name={plays ? "pause" : "play"} /> {plays ? "Pause" : index === end ? "Replay" : "Play"}
          </button>
          <IconButton name="back" label="Previous step" idle={index === 0} onClick={() => goTo(index - 1)} />
          <input
            type="range"
            aria-label="Step"
            min={0}
            max={end}
            value={index}
            onInput={({ currentTarget }) => goTo(currentTarget.valueAsNumber)}
          />
          <IconButton name="forward" label="Next step" idle={index === end} onClick={() => goTo(index + 1)} />
          <span class="step">
            {shown.index} / {end}
          </span>
        </div>
      )}
    </section>
  );
}

function replayFor({ result: { trace, bundles } }: Division): Replay | undefined {
  return (
    trace &&
    replayOf(
      trace,
      bundles.flatMap(({ items }): Id[] => items),
    )
  );
}
