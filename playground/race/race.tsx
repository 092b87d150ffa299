import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { tint } from "../controls/badge.js";
import { Icon } from "../controls/icon.js";
import { amount, messageOf } from "../wording.js";
import { CONTENDERS, type Contender, type Lane, median, ROUNDS } from "./contenders.js";
import { FrameMeter } from "./frame-meter.js";

const SIZES = [
  [200, 5_000],
  [1_000, 10_000],
  [1_000, 40_000],
];

const lanesFor = (usesEdge: boolean): Lane[] =>
  (Object.keys(CONTENDERS) as Contender[])
    .filter((name) => usesEdge || name !== "edge")
    .map((name) => ({ name, progress: 0, times: [] }));

export function Race(): VNode {
  const size = useSignal(1);
  const usesEdge = useSignal(true);
  const lanes = useSignal(lanesFor(true));
  const running = useSignal<AbortController | undefined>(undefined);
  const summary = useSignal("");
  const token = useRef<HTMLInputElement>(null);
  const needsToken = useSignal(false);
  const [agents, items] = SIZES[size.value];

  const reset = (): void => {
    lanes.value = lanesFor(usesEdge.value);
    summary.value = "";
  };
  const start = async (): Promise<void> => {
    const control = new AbortController();
    running.value = control;
    reset();
    try {
      const { timeRuns } = await import("./timed-runs.js");
      const course = { agents, items, contenders: lanes.value.map(({ name }) => name), token: token.current?.value };
      await timeRuns(course, control.signal, (name, news) => {
        lanes.value = lanes.value.map((lane) => (lane.name === name ? { ...lane, ...news } : lane));
        if (news.needsToken) needsToken.value = true;
      });
      summary.value = summaryOf(lanes.value);
    } catch (error) {
      reset();
      summary.value = control.signal.aborted ? "Cancelled." : messageOf(error);
    }
    running.value = undefined;
  };

  const isRunning = running.value !== undefined;
  return (
    <section class="race" aria-labelledby="race-title">
      <div>
        <p class="eyebrow">Large instances</p>
        <h1 id="race-title">Race the engines on millions of values.</h1>
        <p>
          Each divides the same made-up table with the classic method, one at a time and in turn: once to warm up, then{" "}
          {ROUNDS} times on the clock. A time covers the whole call, and for the edge that includes the upload.
        </p>
        <fieldset disabled={isRunning} onChange={reset}>
          <select
            aria-label="Size"
            value={size.value}
            onChange={({ currentTarget }) => (size.value = Number(currentTarget.value))}
          >
            {SIZES.map(([people, things], at) => (
              <option key={at} value={at}>
                {amount(people)} people × {amount(things)} items
              </option>
            ))}
          </select>
          <label>
            <input
              type="checkbox"
              checked={usesEdge.value}
              onChange={({ currentTarget }) => (usesEdge.value = currentTarget.checked)}
            />
            Include the edge, which uploads {amount((agents * items * 4 * (ROUNDS + 1)) / 1e6)} MB to this server
          </label>
          {needsToken.value && (
            <input ref={token} type="password" aria-label="The server’s token" placeholder="The server’s token" />
          )}
        </fieldset>
        <button
          type="button"
          class={isRunning ? "" : "primary"}
          onClick={isRunning ? () => running.value?.abort() : start}
        >
          <Icon name={isRunning ? "cross" : "play"} /> {isRunning ? "Cancel" : "Start the race"}
        </button>
      </div>
      <div class="card track">
        {lanes.value.map((lane, at) => (
          <LaneView key={lane.name} lane={lane} at={at} rivals={isRunning ? undefined : lanes.value} />
        ))}
        <FrameMeter isRunning={isRunning} />
        <p role="status">{summary}</p>
      </div>
    </section>
  );
}

/** The bar shows progress during the race, and once `rivals` have all finished, time. */
function LaneView({ lane, at, rivals }: { lane: Lane; at: number; rivals?: Lane[] }): VNode {
  const { name, progress, times, fault } = lane;
  const medians = rivals?.filter(hasFinished).map((rival) => median(rival.times)) ?? [];
  const isPlaced = rivals && hasFinished(lane);
  const ratio = median(times) / Math.min(...medians);
  const filled = isPlaced ? median(times) / Math.max(...medians) : fault ? 0 : progress;
  const whole = (time: number): string => amount(Number(time.toFixed(time < 10 ? 1 : 0)));
  return (
    <div class="lane" style={tint(at)}>
      <b>{CONTENDERS[name]}</b>
      <small>{name === "edge" ? "on the server" : "in a Web Worker"}</small>
      <span class="time">{times.length > 0 && !fault ? `${whole(median(times))} ms` : "–"}</span>
      <div class="meter" role="progressbar" aria-label={CONTENDERS[name]} aria-valuenow={Math.round(100 * progress)}>
        <span style={{ width: `${100 * filled}%` }} />
      </div>
      <small class={fault ? "fault" : ""}>
        {fault}
        {isPlaced &&
          `Median of ${times.length}, from ${whole(Math.min(...times))} to ${whole(Math.max(...times))} ms · `}
        {isPlaced && (ratio === 1 ? "fastest" : `${ratio.toFixed(1)} times as long`)}
      </small>
    </div>
  );
}

function hasFinished({ times, fault }: Lane): boolean {
  return times.length === ROUNDS && !fault;
}

function summaryOf(lanes: Lane[]): string {
  const finished = lanes.filter(hasFinished);
  if (finished.length < 2) return "Too few finished to compare.";
  if (finished.some(({ answer, isFair }) => !isFair || answer !== finished[0].answer))
    return "The answers differ, or one is not fair. That is a bug: please report it.";
  return `${finished.length === 2 ? "Both" : "All three"} gave the same division, checked fair up to one item.`;
}
