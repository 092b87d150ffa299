import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Icon, IconButton } from "../controls/icon.js";
import { Pager, pageOf } from "../controls/pager.js";
import { openText } from "../opening/opening.js";
import { edit, openTable } from "../work/open-table.js";
import { addAgent, addItem, renameItem, setBlock } from "../work/table-edits.js";
import { readBlock } from "./cell-text.js";
import { NameField, nameFault } from "./fields.js";
import { draft, GridRow, liveDraft } from "./grid-row.js";

const PAGE = { agents: 10, items: 24 };

const MOVES: Record<string, [down: number, across: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  Enter: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** The table, a page at a time. Names sit in row −1 and column −1, so that the arrow keys reach them too. */
export function Grid(): VNode {
  const { work, origin } = openTable.value;
  const table = useRef<HTMLTableElement>(null);
  const corner = useSignal({ agent: 0, item: 0, origin });
  const goal = useRef<string | undefined>(undefined);
  const { agent: top, item: left } = corner.value.origin === origin ? corner.value : { agent: 0, item: 0 };
  const agents = pageOf(top, PAGE.agents, work.agents.length);
  const items = pageOf(left, PAGE.items, work.items.length);

  const show = (agent: number, item: number): void => {
    corner.value = { agent: agent < 0 ? top : agent, item: item < 0 ? left : item, origin };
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
    if (event.key === "Escape") draft.value = undefined;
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
    const block = Math.min(...at) >= 0 && readBlock(text);
    if (block) edit((now) => setBlock(now, at[0], at[1], block));
    else openText(text);
  };

  const onAddAgent = (): void => {
    edit(addAgent);
    goTo(work.agents.length, -1);
  };
  const onAddItem = (): void => {
    edit(addItem);
    goTo(-1, work.items.length);
  };

  const fault = liveDraft()?.fault ?? nameFault.value;
  return (
    <>
      <div class="scroller">
        <table
          class="grid"
          ref={table}
          aria-label="What each item is worth to each person"
          onKeyDown={onKeyDown}
          onPaste={onPaste}
          onFocusIn={({ target }) => target instanceof HTMLInputElement && target.select()}
        >
          <thead>
            <tr>
              <td />
              {items.map((item) => (
                <th key={item} scope="col">
                  <IconButton
                    name="cross"
                    label={`Remove ${work.items[item]}`}
                    onClick={() => edit((now) => renameItem(now, item))}
                  />
                  <NameField
                    label={`Name of item ${item + 1}`}
                    name={work.items[item]}
                    taken={work.items}
                    place={`-1,${item}`}
                    onName={(name) => edit((now) => renameItem(now, item, name))}
                  />
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {agents.map((agent) => (
              <GridRow key={agent} work={work} agent={agent} items={items} />
            ))}
          </tbody>
        </table>
      </div>
      <div role="alert">{fault && <p class="fault">{fault}</p>}</div>
      <div class="row under-grid">
        <button type="button" class="quiet" aria-label="Add a person" onClick={onAddAgent}>
          <Icon name="plus" /> Person
        </button>
        <button type="button" class="quiet" aria-label="Add an item" onClick={onAddItem}>
          <Icon name="plus" /> Item
        </button>
        <span class="legend">Filled cells show who gets what</span>
        <Pager
          noun="people"
          page={agents}
          size={PAGE.agents}
          count={work.agents.length}
          onShow={(at) => show(at, -1)}
        />
        <Pager noun="items" page={items} size={PAGE.items} count={work.items.length} onShow={(at) => show(-1, at)} />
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
