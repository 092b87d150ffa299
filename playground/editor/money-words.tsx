import type { VNode } from "preact";
import { NumberInput } from "../controls/number-input.js";
import { JOBS } from "../work/jobs.js";
import { edit, relabel } from "../work/open-table.js";
import type { Work } from "../work/work.js";
import { Choice } from "./fields.js";

const CURRENCIES = ["£", "€", "$", "¥", "₹", "CHF", "kr", "zł", "R$"];

/** The sentence about money. A rent has no amount until one is typed. */
export function MoneyWords({ work: { cash, job, currency } }: { work: Work }): VNode {
  const form = cash === undefined ? "none" : cash === 0 ? "between" : cash > 0 ? "cash" : "bill";
  const size = Math.abs(cash || 1_000);
  const amounts = { none: undefined, between: 0, cash: size, bill: -size };
  const isRent = job === "rent" && (form === "none" || form === "bill");
  const splitting = `They split a ${JOBS[job].bill ?? "bill"} of`;
  const set = (next?: number, unit = currency, gesture?: string): void =>
    edit((now) => ({ ...now, cash: next, currency: unit }), gesture);
  return (
    <p>
      {isRent ? (
        splitting
      ) : (
        <Choice
          label="Money"
          value={form}
          choices={{
            none: "No payments",
            between: "They may pay one another",
            cash: "They also share cash of",
            bill: splitting,
          }}
          onChoose={(next) => set(amounts[next])}
        />
      )}{" "}
      {(isRent || !!cash) && (
        <NumberInput
          label="Amount"
          class={`number-field ${cash ? "" : "wanted"}`}
          value={cash && size}
          placeholder="how much?"
          min={0.01}
          isMoney
          notesIn="grid-notes"
          onNumber={(amount, typed) => set(form === "cash" ? amount : -amount, typed?.currency, "cash")}
          onEmpty={isRent ? () => set(undefined, currency, "cash") : undefined}
        />
      )}{" "}
      {(cash !== undefined || currency || job === "inheritance" || job === "rent") && (
        <Choice
          label="Currency"
          value={currency ?? ""}
          choices={Object.fromEntries(
            ["", ...CURRENCIES, currency ?? ""].map((unit) => [unit, unit ? `in ${unit}` : "no currency"]),
          )}
          onChoose={(unit) => relabel({ currency: unit || undefined })}
        />
      )}
    </p>
  );
}
