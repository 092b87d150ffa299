// What an organiser is asked first: how many got their first choice, who pays what, and which seats are left.

import type { Result } from "envy-graph";
import type { VNode } from "preact";
import { amount, counted, listed, ordinal } from "../wording.js";
import type { Work } from "../work/work.js";
import { paymentsOf, whyNobodyPays } from "./summary.js";

/** The cards and the summary have the rest. */
const LISTED_PAYMENTS = 8;
const LISTED_RANKS = 5;

export function Figures({ work, result }: { work: Work; result: Result }): VNode {
  const { choices, closed = [] } = result;
  const spare = result.spare?.filter(({ item }) => !closed.includes(item)) ?? [];
  const seats = spare.reduce((sum, { count }) => sum + count, 0);
  return (
    <>
      {choices && <Choices {...choices} />}
      {work.cash !== undefined && <Payments work={work} result={result} />}
      {seats > 0 && (
        <p class="aside">
          {counted(seats, "spare seat")}: {listed(spare.map(({ item, count }) => `${item} (${amount(count)})`))}.
        </p>
      )}
    </>
  );
}

function Choices({ ranked, unranked }: NonNullable<Result["choices"]>): VNode {
  const lower = ranked.slice(LISTED_RANKS).reduce((sum, { count }) => sum + count, 0);
  const lines = [
    ...ranked.slice(0, LISTED_RANKS).map(({ rank, count }) => ({ name: `${ordinal(rank)} choice`, count })),
    { name: "Lower", count: lower },
    { name: "Unranked", count: unranked },
  ].filter(({ count }) => count > 0);
  const all = lines.reduce((sum, { count }) => sum + count, 0);
  return (
    <ul class="figures choices" aria-label="Choices met">
      {lines.map(({ name, count }) => (
        <li key={name}>
          <span>{name}</span>
          <span class="meter" aria-hidden="true">
            <span style={{ width: `${(100 * count) / all}%` }} />
          </span>
          <b>{amount(count)}</b>
        </li>
      ))}
    </ul>
  );
}

function Payments({ work, result }: { work: Work; result: Result }): VNode {
  const lines = paymentsOf(work, result);
  if (lines.length === 0) return <p class="aside">{whyNobodyPays(work, result)}</p>;
  return (
    <ul class="figures" aria-label="Payments">
      {lines.slice(0, LISTED_PAYMENTS).map(([name, sum]) => (
        <li key={name}>
          <span>{name}</span> <b>{sum}</b>
        </li>
      ))}
      {lines.length > LISTED_PAYMENTS && <li>The summary has all {counted(lines.length, "payment")}.</li>}
    </ul>
  );
}
