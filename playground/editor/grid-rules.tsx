// The rules that are set in the table itself: shares, exceptions, and what holds for one cell.

import type { Range } from "envy-graph";
import type { VNode } from "preact";
import { NumberInput } from "../controls/number-input.js";
import { amount, counted } from "../wording.js";
import { JOBS } from "../work/jobs.js";
import { edit } from "../work/open-table.js";
import { setException, setForbidden, setPromised, withRules } from "../work/rule-edits.js";
import { agreedOn, renameAgent, renameItem, setAgreed } from "../work/table-edits.js";
import { entryOf, isEmpty, unitsOf, type Work, weightsOf, withEntry } from "../work/work.js";
import type { TabKey } from "./rule-tabs.js";

export interface RuleColumn {
  heading: string;
  field(agent: string): VNode;
}

/** In a place, the row of values for everybody. The arrow keys do not stop there. */
export const AGREED_ROW = -2;

const ENDS = { min: "At least", max: "At most" };

/** A column shows while its tab is open, and while it holds anything. */
export function ruleColumns(work: Work, tab?: TabKey): RuleColumn[] {
  const { weights, maxPayments, loadExceptions } = work.rules;
  const due = weightsOf(work);
  const asPart = (weight?: number): string | undefined =>
    work.sharesAreParts && weight !== undefined ? `${amount(100 * weight)}%` : undefined;
  // The others' shares say what kind this one is, since "50" is typed on the way to "50%".
  const mustBePart = (agent: string): boolean =>
    !!work.sharesAreParts && Object.keys(weights).some((other) => other !== agent);
  const setShare = (agent: string, weight?: number, isPart = false): void =>
    edit(
      (now) => ({
        ...withRules(now, { weights: withEntry(now.rules.weights, agent, weight) }),
        sharesAreParts: isPart || mustBePart(agent) || undefined,
      }),
      `share ${agent}`,
    );
  const share: RuleColumn = {
    heading: "Share",
    field: (agent) => (
      <NumberInput
        label={`Share of ${agent}`}
        value={entryOf(weights, agent)}
        shown={asPart(entryOf(weights, agent))}
        placeholder={asPart(entryOf(due, agent)) ?? "1"}
        min={0.001}
        max={mustBePart(agent) ? 1 : undefined}
        excess="is more than the whole. Write it as the others are, such as 25% or 1/4"
        notesIn="grid-notes"
        onNumber={(weight, typed) => setShare(agent, weight, typed?.isPart)}
        onEmpty={() => setShare(agent)}
      />
    ),
  };
  const setLimit = (agent: string, most?: number): void =>
    edit((now) => withRules(now, { maxPayments: withEntry(now.rules.maxPayments, agent, most) }), `limit ${agent}`);
  const limit: RuleColumn = {
    heading: "Can pay at most",
    field: (agent) => (
      <NumberInput
        label={`${agent} can pay at most`}
        value={entryOf(maxPayments, agent)}
        placeholder="–"
        isMoney
        notesIn="grid-notes"
        onNumber={(most) => setLimit(agent, most)}
        onEmpty={() => setLimit(agent)}
      />
    ),
  };
  const loads = endsIn(loadExceptions, tab === "exceptions").map(
    (end): RuleColumn => ({
      heading: `${ENDS[end]} … ${JOBS[work.job].item[1]}`,
      field: (agent) => <Exception work={work} rule="load" name={agent} end={end} />,
    }),
  );
  const showsLimit = work.cash !== undefined && (tab === "limits" || work.job === "rent" || !isEmpty(maxPayments));
  return [...(tab === "shares" || !isEmpty(weights) ? [share] : []), ...(showsLimit ? [limit] : []), ...loads];
}

interface RowsProps {
  work: Work;
  items: number[];
  /** How many columns lie between the names and the items. */
  skipped: number;
  tab?: TabKey;
}

/** The rows above the people's. */
export function RuleRows({ work, items, skipped, tab }: RowsProps): VNode {
  const row = (heading: string, field: (item: number) => VNode): VNode => (
    <tr key={heading}>
      <th scope="row" class="rule-cell">
        {heading}
      </th>
      {skipped > 0 && <td class="rule-cell" colSpan={skipped} />}
      {items.map((item) => (
        <td key={work.items[item]} class="rule-cell">
          {field(item)}
        </td>
      ))}
      <td class="total" />
    </tr>
  );
  const agreed = (item: number): VNode => (
    <NumberInput
      label={`Everybody, ${work.items[item]}`}
      value={agreedOn(work, item)}
      data-place={`${AGREED_ROW},${item}`}
      min={-1e12}
      isMoney={work.cash !== undefined}
      notesIn="grid-notes"
      onNumber={(value, typed) =>
        edit(
          (now) => ({ ...setAgreed(now, item, [value]), currency: now.currency ?? typed?.currency }),
          `agreed ${item}`,
        )
      }
    />
  );
  return (
    <>
      {endsIn(work.rules.seatExceptions, tab === "exceptions").map((end) =>
        row(`${ENDS[end]} … ${JOBS[work.job].agent[1]}`, (item) => (
          <Exception work={work} rule="seat" name={work.items[item]} end={end} />
        )),
      )}
      {tab === "agreed" && row("Everybody", agreed)}
    </>
  );
}

/** For the cell or name that last had the focus. On a phone there is no x among the digits, and no key makes a promise. */
export function CellActions({
  work,
  place = [],
  onRemoved,
}: {
  work: Work;
  place?: number[];
  onRemoved(): void;
}): VNode {
  const [agent, item] = [work.agents[place[0]], work.items[place[1]]];
  if (place.includes(-1) && (agent ?? item) !== undefined) {
    const remove = (now: Work): Work => (item === undefined ? renameAgent(now, place[0]) : renameItem(now, place[1]));
    const isLast = (item === undefined ? work.agents : work.items).length === 1;
    return (
      <span class="cell-actions">
        <button
          type="button"
          class="danger"
          disabled={isLast}
          onClick={() => {
            edit(remove);
            onRemoved();
          }}
        >
          Remove {agent ?? item}
        </button>
      </span>
    );
  }
  if (agent === undefined || item === undefined) return <span class="legend">Filled cells show who gets what</span>;
  const isIn = (rule: "assigned" | "forbidden"): boolean => entryOf(work.rules[rule], agent)?.includes(item) ?? false;
  const [isPromised, isForbidden] = [isIn("assigned"), isIn("forbidden")];
  return (
    <span class="cell-actions">
      <span>
        {item} to {agent}:
      </span>
      <button
        type="button"
        aria-label={`Promise ${item} to ${agent}`}
        aria-pressed={isPromised}
        onClick={() => edit((now) => setPromised(now, agent, item, !isPromised))}
      >
        Promise
      </button>
      <button
        type="button"
        aria-label={`Forbid ${item} to ${agent}`}
        aria-pressed={isForbidden}
        onClick={() => edit((now) => setForbidden(now, agent, item, !isForbidden))}
      >
        Forbid
      </button>
    </span>
  );
}

interface ExceptionProps {
  work: Work;
  rule: "load" | "seat";
  name: string;
  end: keyof Range;
}

function Exception({ work, rule, name, end }: ExceptionProps): VNode {
  const { rules, job } = work;
  const set = (count?: number): void =>
    edit((now) => setException(now, rule, name, end, count), `${rule} ${end} ${name}`);
  const noun = JOBS[job][rule === "load" ? "item" : "agent"];
  const most = rule === "load" ? unitsOf(work.items.length, rules.copies) : 9999;
  const hint = work.cash === undefined ? "" : ". Money goes under “Can pay at most”";
  return (
    <NumberInput
      label={`${ENDS[end]} how many ${noun[1]} for ${name}`}
      value={entryOf(rules[`${rule}Exceptions`], name)?.[end]}
      placeholder={String(rules[`${rule}s`][end] ?? "–")}
      max={most}
      excess={rule === "load" ? `is more than the ${counted(most, ...noun)} in the table${hint}` : undefined}
      isWhole
      notesIn="grid-notes"
      onNumber={set}
      onEmpty={set}
    />
  );
}

function endsIn(exceptions: Record<string, Range>, isAsked: boolean): (keyof Range)[] {
  const ranges = Object.values(exceptions);
  return (["min", "max"] as const).filter((end) => isAsked || ranges.some((range) => range[end] !== undefined));
}
