// The rules that are set in the table itself: shares, exceptions, and what holds for one cell.

import type { Range } from "envy-graph";
import type { VNode } from "preact";
import { NumberInput } from "../controls/number-input.js";
import { JOBS } from "../work/jobs.js";
import { edit } from "../work/open-table.js";
import { setException, setForbidden, setPromised, withRules } from "../work/rule-edits.js";
import { renameAgent, renameItem } from "../work/table-edits.js";
import { entryOf, isEmpty, type Work, withEntry } from "../work/work.js";

export interface RuleColumn {
  heading: string;
  field(agent: string): VNode;
}

const ENDS = { min: "At least", max: "At most" };

/** A column shows while it is asked for, and while it holds anything. */
export function ruleColumns(work: Work, showsShares: boolean, showsExceptions: boolean): RuleColumn[] {
  const { weights, loadExceptions } = work.rules;
  const setWeight = (agent: string, weight?: number): void =>
    edit((now) => withRules(now, { weights: withEntry(now.rules.weights, agent, weight) }));
  const share: RuleColumn = {
    heading: "Share",
    field: (agent) => (
      <NumberInput
        notesIn="grid-notes"
        label={`Share of ${agent}`}
        value={entryOf(weights, agent)}
        placeholder="1"
        min={0.001}
        onNumber={(weight) => setWeight(agent, weight)}
        onEmpty={() => setWeight(agent)}
      />
    ),
  };
  const loads = endsIn(loadExceptions, showsExceptions).map(
    (end): RuleColumn => ({
      heading: ENDS[end],
      field: (agent) => <Exception work={work} rule="load" name={agent} end={end} />,
    }),
  );
  return showsShares || !isEmpty(weights) ? [share, ...loads] : loads;
}

interface SeatProps {
  work: Work;
  items: number[];
  /** How many columns lie between the names and the items. */
  skipped: number;
  isAsked: boolean;
}

export function SeatRows({ work, items, skipped, isAsked }: SeatProps): VNode {
  return (
    <>
      {endsIn(work.rules.seatExceptions, isAsked).map((end) => (
        <tr key={end}>
          <th scope="row" class="rule-cell">
            {ENDS[end]} … {JOBS[work.job].agent[1]}
          </th>
          {skipped > 0 && <td class="rule-cell" colSpan={skipped} />}
          {items.map((item) => (
            <td key={item} class="rule-cell">
              <Exception work={work} rule="seat" name={work.items[item]} end={end} />
            </td>
          ))}
          <td class="total" />
        </tr>
      ))}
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
  if ((agent === undefined) !== (item === undefined)) {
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

function Exception({ work: { rules }, rule, name, end }: ExceptionProps): VNode {
  const set = (count?: number): void => edit((now) => setException(now, rule, name, end, count));
  return (
    <NumberInput
      notesIn="grid-notes"
      label={`${ENDS[end]} for ${name}`}
      value={entryOf(rules[`${rule}Exceptions`], name)?.[end]}
      placeholder={String(rules[`${rule}s`][end] ?? "–")}
      isWhole
      max={9999}
      onNumber={set}
      onEmpty={set}
    />
  );
}

function endsIn(exceptions: Record<string, Range>, isAsked: boolean): (keyof Range)[] {
  const ranges = Object.values(exceptions);
  return (["min", "max"] as const).filter((end) => isAsked || ranges.some((range) => range[end] !== undefined));
}
