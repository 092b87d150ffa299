import { useEffect, useMemo, useState } from "preact/hooks";
import { Background } from "../../background/background.js";
import { messageOf } from "../../wording.js";
import type { Work } from "../../work/work.js";
import { obstacleIn, setupOf } from "./setup.js";
import type { Trial } from "./trial.js";

/** No trial starts while keys follow one another faster than this. */
const PAUSE_MS = 200;

const background = new Background();

/** The last trial that has ended, whether it is that of this table, and the promise of this table's. */
export function useTrial(work: Work): { shown?: Trial; isStale: boolean; coming: Promise<Trial> } {
  const coming = useMemo(awaited, [work]);
  const [last, setLast] = useState<{ work: Work; trial: Trial }>();
  useEffect(() => {
    let isWanted = true;
    const refused = (refusal: string): Trial => ({ warnings: [], refusal });
    const timer = setTimeout(async () => {
      const obstacle = obstacleIn(work);
      const trial = obstacle
        ? refused(obstacle)
        : await background.run("tryRoom", setupOf(work)).catch((error) => refused(messageOf(error)));
      if (isWanted) setLast({ work, trial });
      coming.resolve(trial);
    }, PAUSE_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
      coming.resolve(refused("The table has changed. Look at it again."));
    };
  }, [work]);
  return { shown: last?.trial, isStale: last?.work !== work, coming: coming.promise };
}

function awaited(): { promise: Promise<Trial>; resolve(trial: Trial): void } {
  let resolve = (_: Trial): void => {};
  const promise = new Promise<Trial>((settle) => {
    resolve = settle;
  });
  return { promise, resolve };
}
