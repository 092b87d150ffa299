import type { Id } from "envy-graph";
import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useMemo, useState } from "preact/hooks";
import { Background } from "../background/background.js";
import type { Division } from "../background/divide.js";
import type { ReplayEvent, StepView } from "../background/step-reasons.js";
import { Icon, IconButton } from "../controls/icon.js";
import type { Work } from "../work/work.js";
import { Graph } from "./graph.js";
import { HeatMap } from "./heat-map.js";
import { isStale, outcome, replayed } from "./latest-division.js";
import { type Holders, stepsOf } from "./replay-steps.js";

/** With more people than this, arrows hide one another. */
const DRAWN_PEOPLE = 12;

const painter = new Background();

/** A step, with the envy that holds after it. */
interface Scene extends StepView {
  division: Division;
  index: number;
  holders: Holders;
  cycle?: Id[];
}

export function Replay(): VNode | null {
  const { work, division } = outcome.value ?? {};
  return work && division ? <Player work={work} division={division} /> : null;
}

function Player({ work, division }: { work: Work; division: Division }): VNode {
  const steps = useMemo(() => stepsOf(division.result), [division]);
  const [wantsHeat, setWantsHeat] = useState(false);
  const [position, setPosition] = useState<{ division?: Division; index: number; plays: boolean }>({
    index: 0,
    plays: false,
  });
  const [scene, setScene] = useState<Scene>();
  const end = steps?.events.length ?? 0;
  // A new division starts at its end, which is the result.
  const isReplaying = position.division === division;
  const { index, plays } = isReplaying ? position : { index: end, plays: false };
  const goTo = (to: number, play = false): void => setPosition({ division, index: to, plays: play && to < end });

  useEffect(() => {
    if (!steps || !isReplaying) return;
    let isWanted = true;
    const event: ReplayEvent | undefined = steps.events[index - 1];
    const [before, after] = [Math.max(0, index - 1), index].map(steps.bundlesAt);
    const show = (view: StepView): void => {
      const cycle = event?.type === "cycle" ? event.cycle : undefined;
      setScene({ ...view, division, index, holders: steps.holdersAt(index), cycle });
      replayed.value = index < end ? { before, after } : undefined;
    };
    painter.run("viewStep", work, { event, before, after, manner: division.result.stats.manner }).then(
      (view) => isWanted && show(view),
      () => isWanted && setPosition({ index: 0, plays: false }),
    );
    return () => {
      isWanted = false;
    };
  }, [steps, index, isReplaying]);

  useLayoutEffect(
    () => () => {
      replayed.value = undefined;
    },
    [division, isReplaying],
  );

  const last = useMemo(
    (): Scene => ({ division, index: end, holders: steps?.holdersAt(end) ?? [], caption: "", matrix: division.matrix }),
    [steps, division],
  );
  const shown = isReplaying && scene?.division === division ? scene : last;

  useEffect(() => {
    if (!plays || shown.index !== index) return;
    const pace = end > 40 ? 300 : 1_600;
    const isEventful = shown.cycle || steps?.events[index - 1]?.type === "move";
    const timer = setTimeout(() => goTo(index + 1, true), isEventful ? 2 * pace : pace);
    return () => clearTimeout(timer);
  }, [plays, shown, index]);

  const canDraw = shown.matrix.names.length <= DRAWN_PEOPLE;
  const isGraph = canDraw && !wantsHeat;
  const legend = isGraph
    ? "An arrow points to a share that somebody would rather have, and says by how much."
    : "Each row shows how one person sees every share, compared with their own.";
  return (
    <section class="card replay" aria-labelledby="replay-title" aria-busy={isStale.value}>
      <div class="heading">
        <h2 class="eyebrow" id="replay-title">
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
        <Graph
          matrix={shown.matrix}
          final={division.matrix}
          units={steps?.units ?? []}
          holders={shown.holders}
          cycle={shown.cycle}
        />
      ) : (
        <HeatMap matrix={shown.matrix} cycle={shown.cycle} />
      )}
      {!steps && <p class="caption">This table is too large to replay step by step.</p>}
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
      {/* Last, so that a long caption does not move the buttons from under the pointer. */}
      <p class={`caption ${shown.cycle ? "cycle" : ""}`} aria-live="polite">
        {shown.caption || legend}
      </p>
    </section>
  );
}
