import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "../../formats/parse.js";
import { refusal } from "./estate.js";

const file = (separator, first, second = "1") =>
  `name${separator}Piano\nAnn${separator}"${first}"\nBo${separator}"${second}"`;
const firstValue = (...input) => parse(...input).instance.valuations[0][0];

test.each(["en-US", "en-IN", "de-DE", "de-CH", "fr-FR", "sv-SE", "pt-BR", "nl-NL", "pl-PL"])(
  "money as %s prints it keeps its value",
  (locale) => {
    const cents = fc.integer({ min: -2e9, max: 2e9 });
    const currency = fc.constantFrom("EUR", "USD", "GBP", "CHF", "SEK", "PLN", "BRL");
    fc.assert(
      fc.property(cents, currency, (amount, code) => {
        const text = (amount / 100).toLocaleString(locale, { style: "currency", currency: code });
        expect(firstValue(file(";", text))).toBe(amount / 100);
      }),
      { seed: 1, numRuns: 300 },
    );
  },
);

test.each([
  [";", "1,234", 1234, 1.234],
  [";", "1.234", 1.234, 1234],
  ["\t", "1,234", 1234, 1.234],
])("between %j, %s alone is ambiguous until the option settles it", (separator, text, withPoint, withComma) => {
  expect(refusal(() => parse(file(separator, text)))).toMatch(
    /^ambiguous_file: Row 2 \("Ann"\), column "Piano": .* the option decimal/,
  );
  expect(firstValue(file(separator, text), { decimal: "." })).toBe(withPoint);
  expect(firstValue(file(separator, text), { decimal: "," })).toBe(withComma);
});

test.each([
  ["1,234", "2,5", 1.234],
  ["1,234", "2.5", 1234],
  ["1.234", "0,125", 1234],
  ["1.234", "1.000.000", 1234],
])("%s is settled by %s in another cell", (text, other, value) => {
  expect(parse(file(";", text, other))).toMatchObject({
    instance: { valuations: [[value], expect.anything()] },
    notices: [],
  });
});

test("in a file with commas, 1.234 has decimals and 1,234 has thousands", () => {
  expect(firstValue(file(",", "1.234"))).toBe(1.234);
  expect(firstValue(file(",", "1,234"))).toBe(1234);
  expect(parse(file(",", "1,234")).notices).toEqual([expect.stringContaining("was read as 1234")]);
});

test("a price has thousands rather than three decimals", () => {
  expect(firstValue(file("\t", "$1,234"))).toBe(1234);
  expect(firstValue(file(";", "1.234 €"))).toBe(1234);
});

test("two decimal marks in one table are refused with both places", () => {
  expect(refusal(() => parse(file(";", "1.5", "2,5")))).toMatch(/Row 2 \("Ann"\).*"1.5".*row 3 \("Bo"\).*"2,5"/);
  expect(refusal(() => parse(file(";", "1.5"), { decimal: "," }))).toMatch(/"1.5" is not a number when/);
});

test("percentages are exact fractions, and mixed currencies earn a notice", () => {
  expect(firstValue(file(",", "7.3%"))).toBe(0.073);
  expect(parse(file(",", "$5", "€5")).notices).toEqual(["The values mix $ and €. No currency was converted."]);
});

test.each([
  "12o",
  "n/a",
  "NaN",
  "Infinity",
  "1e999",
  "#REF!",
  "0x10",
  "5²",
  "1/2",
  "3-5",
  "1,23,4",
  "5€50",
  "--5",
  "TRUE",
  "about 5",
  "2024-01-02",
])("%s is refused with its row and column", (text) => {
  expect(refusal(() => parse(file(",", text)))).toContain(
    `invalid_value: Row 2 ("Ann"), column "Piano": "${text}" is not a number.`,
  );
});
