// The reader's options as controls, for a file that it could not make out by itself.

import type { ParseOptions } from "envy-graph";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Source } from "../background/read.js";
import { readEntry } from "../controls/typed-number.js";
import { readAgain } from "./opening.js";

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
      choices: "choices: cells name items",
    },
  ],
  ["decimal", "Decimal mark", { ".": "point: 1,234.5", ",": "comma: 1.234,5" }],
  ["totals", "Totals", { skip: "skip", keep: "keep" }],
  ["repeats", "Of repeated answers", { first: "keep the first", last: "keep the last" }],
];

const TEXTS: [option: keyof ParseOptions, label: string, hint?: string][] = [
  ["leaveOut", "Leave out", "names, by commas"],
  ["sheet", "Sheet"],
  ["items", "Sheet of items", "none"],
  ["agents", "Sheet of people", "none"],
  ["encoding", "Encoding"],
];

export function ReadingOptions({ source }: { source: Source }): VNode {
  const shown = (option: keyof ParseOptions): string => String(source.options[option] ?? "");
  const setting =
    (option: keyof ParseOptions) =>
    ({ currentTarget: { value } }: { currentTarget: { value: string } }): void => {
      readAgain(source, { [option]: value === "" ? undefined : option === "leaveOut" ? [value] : value });
    };
  return (
    <details>
      <summary>Read it another way</summary>
      <div class="row">
        {CHOICES.map(([option, label, choices]) => (
          <label key={option} class="field">
            {label}
            <select value={shown(option)} onChange={setting(option)}>
              <option value="">detect</option>
              {Object.entries(choices).map(([value, text]) => (
                <option key={value} value={value}>
                  {text}
                </option>
              ))}
            </select>
          </label>
        ))}
        {TEXTS.filter(([option]) => !(source.options[option] instanceof Uint8Array)).map(
          ([option, label, hint = "detect"]) => (
            <label key={option + shown(option)} class="field">
              {label}
              <input size={15} placeholder={hint} defaultValue={shown(option)} onChange={setting(option)} />
            </label>
          ),
        )}
      </div>
    </details>
  );
}

/** Asks what each unknown word among the values is worth. */
export function WordScores({ source, words }: { source: Source; words: string[] }): VNode {
  const [fault, setFault] = useState("");
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const typed = new FormData(event.currentTarget as HTMLFormElement).getAll("score") as string[];
    const scores: [string, number | "x"][] = [];
    for (const [at, word] of words.entries()) {
      const reading = readEntry(typed[at]);
      if ("fault" in reading) {
        setFault(`${word}: “${typed[at]}” ${reading.fault}.`);
        return;
      }
      scores.push([word, reading.entry === "forbidden" ? "x" : reading.entry]);
    }
    readAgain(source, { scores: Object.fromEntries(scores) });
  };
  return (
    <form class="row" onSubmit={submit}>
      <b>What is each word worth?</b>
      {words.map((word) => (
        <label key={word} class="field">
          {word}
          <input name="score" size={12} required placeholder="a number, or x" />
        </label>
      ))}
      <button type="submit" class="primary">
        Use these scores
      </button>
      {fault && <p class="fault">{fault}</p>}
    </form>
  );
}
