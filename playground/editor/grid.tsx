import { useSignal } from "@preact/signals";
import type { Meaning } from "envy-graph";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Icon } from "../controls/icon.js";
import { Pager, pageOf } from "../controls/pager.js";
import { readBlock } from "../controls/typed-number.js";
import { openText } from "../opening/opening.js";
import { capitalised, withArticle } from "../wording.js";
import { JOBS } from "../work/jobs.js";
import { edit, openTable } from "../work/open-table.js";
import { addAgent, addItem, renameItem, setAgreed, setBlock } from "../work/table-edits.js";
import { labelOf } from "../work/work.js";
import { NameField, nameFault } from "./fields.js";
import { GridRow } from "./grid-row.js";
import { AGREED_ROW, CellActions, RuleRows, ruleColumns } from "./grid-rules.js";
import type { TabKey } from "./rule-tabs.js";

const PAGE = { agents: 10, items: 16 };

const TABLE_NAMES: Record<Meaning, string> = {
  worth: "What each item is worth to each person",
  cost: "How much each person dislikes each item",
  rank: "How each person ranks the items",
};

const MOVES: Record<string, [down: number, across: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  Enter: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** The table, a page at a time. Names sit in row −1 and column −1, so that the arrow keys reach them too. */
export function Grid({ tab }: { tab?: TabKey }): VNode {
  const { work } = openTable.value;
  const table = useRef<HTMLTableElement>(null);
  const corner = useSignal({ agent: 0, item: 0 });
  const goal = useRef<string | undefined>(undefined);
  const { agent: top, item: left } = corner.value;
  const agents = pageOf(top, PAGE.agents, work.agents.length);
  const items = pageOf(left, PAGE.items, work.items.length);

  const { agent: agentNoun, item: itemNoun } = JOBS[work.job];
  const columns = ruleColumns(work, tab);
  const focused = useSignal<number[] | undefined>(undefined);

  const show = (agent: number, item: number): void => {
    corner.value = { agent: agent < 0 ? top : agent, item: item < 0 ? left : item };
  };
  const goTo = (agent: number, item: number): void => {
    goal.current = `${agent},${item}`;
    show(agent, item);
  };
  useLayoutEffect(() => {
    table.current?.querySelector<HTMLInputElement>(`[data-place="${goal.current}"]`)?.focus();
    goal.current = undefined;
  });

  const onKeyDown = (event: KeyboardEvent): void => {
    const from = placeOf(event);
    const [down, across] = MOVES[event.key] ?? [];
    if (!from || down === undefined || event.shiftKey || event.isComposing || staysInText(event, across)) return;
    const [agent, item] = [from[0] + down, from[1] + across];
    if (Math.min(agent, item) < -1 || agent + item === -2 || agent >= work.agents.length || item >= work.items.length)
      return;
    event.preventDefault();
    goTo(agent, item);
  };

  const onPaste = (event: ClipboardEvent): void => {
    const at = placeOf(event);
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (!at || !/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    const block = !at.includes(-1) && readBlock(text);
    if (block && at[0] === AGREED_ROW)
      edit((now) =>
        setAgreed(
          now,
          at[1],
          block.flat().map((entry) => Number(entry) || 0),
        ),
      );
    else if (block) edit((now) => setBlock(now, at[0], at[1], block));
    else openText(text);
  };

  const onAddAgent = (): void => {
    edit((now) => addAgent(now, tab === "agreed"));
    goTo(work.agents.length, -1);
  };
  const onAddItem = (): void => {
    edit(addItem);
    goTo(-1, work.items.length);
  };

  return (
    <>
      <div class="scroller">
        <table
          class="grid"
          ref={table}
          aria-label={TABLE_NAMES[work.meaning]}
          onKeyDown={onKeyDown}
          onPaste={onPaste}
          onFocusIn={(event) => {
            (event.target as Partial<HTMLInputElement>).select?.();
            focused.value = placeOf(event);
          }}
        >
          <thead>
            <tr>
              <td />
              {columns.map(({ heading }) => (
                <th key={heading} scope="col" class="rule-cell">
                  {heading}
                </th>
              ))}
              {items.map((item) => (
                <th key={item} scope="col">
                  <NameField
                    label={`Name of item ${item + 1}`}
                    name={work.items[item]}
                    hint={labelOf(work, "items", work.items[item])}
                    taken={work.items}
                    place={`-1,${item}`}
                    wraps
                    onName={(name) => edit((now) => renameItem(now, item, name))}
                  />
                </th>
              ))}
              <th scope="col" class="total">
                {work.meaning === "rank" ? "Ranked" : "Total"}
              </th>
            </tr>
          </thead>
          <tbody>
            <RuleRows work={work} items={items} skipped={columns.length} tab={tab} />
            {agents.map((agent) => (
              <GridRow key={agent} work={work} agent={agent} items={items} columns={columns} />
            ))}
          </tbody>
        </table>
      </div>
      <div role="alert">
        {nameFault.value && <p class="fault">{nameFault.value}</p>}
        <div id="grid-notes" />
      </div>
      <div class="row under-grid">
        <button type="button" class="quiet" aria-label={`Add ${withArticle(agentNoun[0])}`} onClick={onAddAgent}>
          <Icon name="plus" /> {capitalised(agentNoun[0])}
        </button>
        <button type="button" class="quiet" aria-label={`Add ${withArticle(itemNoun[0])}`} onClick={onAddItem}>
          <Icon name="plus" /> {capitalised(itemNoun[0])}
        </button>
        <CellActions onRemoved={() => (focused.value = undefined)} work={work} place={focused.value} />
        <Pager
          noun={agentNoun[1]}
          page={agents}
          size={PAGE.agents}
          count={work.agents.length}
          onShow={(at) => show(at, -1)}
        />
        <Pager
          noun={itemNoun[1]}
          page={items}
          size={PAGE.items}
          count={work.items.length}
          onShow={(at) => show(-1, at)}
        />
      </div>
    </>
  );
}

function placeOf({ target }: Event): number[] | undefined {
  return (target as HTMLElement).dataset.place?.split(",").map(Number);
}

/** Left and right leave a cell only from that end of its text. */
function staysInText({ target }: Event, across: number): boolean {
  const { selectionStart, selectionEnd, value } = target as HTMLInputElement;
  return (across < 0 && selectionStart !== 0) || (across > 0 && selectionEnd !== value.length);
}
