import type { ParseOptions } from "envy-graph";
import type { VNode } from "preact";
import type { Source } from "../background/read.js";
import { IconButton } from "../controls/icon.js";
import { type OpenTable, reopen } from "../work/open-table.js";
import { dismiss, news, openSource } from "./opening.js";

/** Errors name options and values as the SDK spells them, so each choice shows that spelling too. */
const CHOICES: [option: keyof ParseOptions, label: string, choices: Record<string, string>][] = [
  ["agentsIn", "People are in", { rows: "rows", columns: "columns" }],
  [
    "layout",
    "Layout",
    {
      wide: "wide: a header and names",
      "no-header": "no-header: names only",
      "no-names": "no-names: a header only",
      matrix: "matrix: numbers only",
      long: "long: person, item, value",
    },
  ],
  ["decimal", "Decimal mark", { ".": "point: 1,234.5", ",": "comma: 1.234,5" }],
  ["totals", "Totals", { skip: "skip", keep: "keep" }],
];

/** What came of opening a file, a paste or a link. */
export function Report(): VNode {
  const { state, headline, details = [], source, before } = news.value ?? {};
  const goBack = (earlier: OpenTable): void => {
    dismiss();
    reopen(earlier);
  };
  return (
    <div role="status">
      {state && (
        <div class={`banner ${state}`}>
          <div class="heading">
            <b>{headline}</b>
            {before && (
              <button type="button" onClick={() => goBack(before)}>
                Back to “{before.work.title}”
              </button>
            )}
            <IconButton name="cross" label={state === "reading" ? "Stop reading" : "Dismiss"} onClick={dismiss} />
          </div>
          {details.map((detail) => (
            <p key={detail}>{detail}</p>
          ))}
          {source && <ReadingOptions source={source} isNeeded={state === "failed" && /\boption\b/.test(details[0])} />}
        </div>
      )}
    </div>
  );
}

function ReadingOptions({ source, isNeeded }: { source: Source; isNeeded: boolean }): VNode {
  const { options } = source;
  const setting =
    (option: keyof ParseOptions) =>
    ({ currentTarget }: { currentTarget: { value: string } }): void => {
      openSource({ ...source, options: { ...options, [option]: currentTarget.value || undefined } });
    };
  return (
    <details open={isNeeded || Object.keys(options).length > 0}>
      <summary>Read it another way</summary>
      <div class="row">
        {CHOICES.map(([option, label, choices]) => (
          <label key={option} class="field">
            {label}
            <select value={String(options[option] ?? "")} onChange={setting(option)}>
              <option value="">detect</option>
              {Object.entries(choices).map(([value, text]) => (
                <option key={value} value={value}>
                  {text}
                </option>
              ))}
            </select>
          </label>
        ))}
        <label class="field">
          Sheet
          <input size={10} placeholder="detect" defaultValue={options.sheet} onChange={setting("sheet")} />
        </label>
        <label class="field">
          Encoding
          <input size={10} placeholder="detect" defaultValue={options.encoding} onChange={setting("encoding")} />
        </label>
      </div>
    </details>
  );
}
