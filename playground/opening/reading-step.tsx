// A file's first rows, with a role above each column and beside each row, to confirm or change.

import type { LineRole, Preview, Role } from "envy-graph";
import type { VNode } from "preact";
import { columnLetter } from "../../sdk/internal.js";
import type { Source } from "../background/read.js";
import { FileButton } from "../controls/file-button.js";
import { capitalised } from "../wording.js";
import { addList, readAgain } from "./opening.js";

const NAMES: Record<Role, string> = {
  values: "Values",
  name: "People",
  item: "Items",
  choice: "A choice",
  ticks: "Ticked items",
  header: "Headings",
  ignore: "Leave out",
  id: "Tells apart",
  "full-name": "Full name",
  title: "Title",
  load: "Items each",
  "min-load": "Fewest items",
  "max-load": "Most items",
  weight: "Share",
  seats: "People each",
  "min-seats": "Fewest people",
  "max-seats": "Most people",
  copies: "Copies",
  conflicts: "Conflicts",
  group: "Group",
  "min-group": "Group’s fewest",
  "max-group": "Group’s most",
  "at-least-one": "One of these",
};

const ROLES = Object.keys(NAMES) as Role[];
const OF_COLUMNS = ROLES.filter((role) => role !== "header");
const OF_ROWS = ROLES.filter((role) => /values|choice|header|ignore|load|weight|seats|copies|conflicts/.test(role));
const LISTS = { items: "items", agents: "people" } as const;

const isRow = (place: string): boolean => /row \d+$/.test(place);

interface Props {
  source: Source;
  preview: Preview[];
  reading: LineRole[];
  /** Whether a column that the reading does not name holds values. After a refusal that is not known. */
  isWhole: boolean;
}

export function ReadingStep({ preview, ...props }: Props): VNode {
  const { source } = props;
  return (
    <div class="reading-step">
      {preview.map((part) => (
        <RolesTable key={part.table} {...part} {...props} />
      ))}
      <div class="row">
        {(["items", "agents"] as const).map((side) =>
          source.options[side] === undefined ? (
            <FileButton key={side} class="offer" onFiles={([file]) => addList(source, side, file)}>
              Add a table of {LISTS[side]}
            </FileButton>
          ) : (
            <button key={side} type="button" class="offer" onClick={() => addList(source, side, undefined)}>
              Remove the table of {LISTS[side]}
            </button>
          ),
        )}
      </div>
    </div>
  );
}

function RolesTable({ table, rows, source, reading, isWhole }: Preview & Omit<Props, "preview">): VNode {
  const byPlace = new Map(reading.map((line) => [line.place, line]));
  const placeOf = (line: string): string => (table ? `${table} ${line}` : line);
  const columns = Array.from({ length: Math.max(...rows.map(({ cells }) => cells.length)) }, (_, at) => ({
    at,
    place: placeOf(`column ${columnLetter(at)}`),
  })).filter(({ at, place }) => byPlace.has(place) || rows.some(({ cells }) => (cells[at] ?? "") !== ""));
  const roleAt = (place: string): Role | "" => byPlace.get(place)?.role ?? (isWhole || isRow(place) ? "values" : "");
  const select = (place: string, roles: Role[]): VNode => (
    <select
      aria-label={`Role of ${place}`}
      title={capitalised(byPlace.get(place)?.reason ?? "")}
      data-role={roleAt(place)}
      value={roleAt(place)}
      onChange={({ currentTarget }) => readAgain(source, { roles: { [place]: currentTarget.value as Role } })}
    >
      {!isWhole && <option value="" disabled label="Not known" />}
      {roles.map((role) => (
        <option key={role} value={role} label={NAMES[role]} />
      ))}
    </select>
  );
  const caption = table ? `The table of ${LISTS[table]}` : "The file’s rows";
  return (
    <section class="excerpt" aria-label={caption}>
      <table>
        {table && <caption>{caption}</caption>}
        <thead>
          <tr>
            <td />
            {columns.map(({ place }) => (
              <td key={place}>{select(place, OF_COLUMNS)}</td>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ number, cells }, at) => (
            <tr
              key={number}
              data-role={roleAt(placeOf(`row ${number}`))}
              class={at > 0 && number > rows[at - 1].number + 1 ? "after-gap" : ""}
            >
              <th scope="row">
                <span>{number}</span> {select(placeOf(`row ${number}`), OF_ROWS)}
              </th>
              {columns.map(({ at, place }) => (
                <td key={place} data-role={roleAt(place)}>
                  {cells[at]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
