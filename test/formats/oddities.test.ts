import { expect, test } from "vitest";
import { parse } from "../../formats/parse.js";
import { oddityCodes, ordinaryTables } from "./ordinary-tables.js";
import { parsed, read } from "./owners-files.js";

test.each([
  [
    "a constant column",
    "Nimi,Luokka,A,B,C / Ida,7,9,2,30 / Joel,7,14,25,1 / Kemi,7,3,18,11 / Lev,7,22,5,16",
    "holds 7 throughout",
    { items: ["A", "B", "C"] },
  ],
  ["a column out of scale", "Nimi,Numero,A,B / Ida,20417,5,3 / Joel,20533,4,7", "far larger", { items: ["A", "B"] }],
  [
    "a last row out of scale",
    "Nimi,A,B / Ida,5,3 / Joel,4,7 / Hinta,900,250",
    "far larger",
    { agents: ["Ida", "Joel"] },
  ],
  [
    "a multiple",
    "Name,A,B,C / Ida,12,30,8 / Joel,9,20,25 / Ida %,24,60,16",
    '2 times row 2 ("Ida")',
    { agents: ["Ida", "Joel"] },
  ],
  [
    "a crossing",
    "Nimi,Vuorot,Ma,Ti,Ke / Ada,2,5,3,1 / Ben,1,4,5,2 / Cleo,1,5,1,3 / Tarve,,1,2,1",
    "cross",
    { loads: { agents: { Ada: { min: 2, max: 2 } } }, seats: { items: { Ti: { min: 2, max: 2 } } } },
  ],
  [
    "a crossing of upper limits",
    "Päivä,Tila,Ada,Ben / Ma,2,5,3 / Ti,2,4,5 / Katto,,1,2",
    "cross",
    { agents: ["Ma", "Ti"], seats: { items: { Ben: { max: 2 } } } },
  ],
  [
    "headings that extend their neighbours'",
    "Nimi,Savi,Savi (sija),Puu,Puu (sija) / Ida,50,1,30,2 / Joel,20,2,70,1",
    "extend",
    { items: ["Savi", "Puu"] },
  ],
  [
    "numbered headings",
    "Nimi,Toive 1,Toive 2 / Ida,12,7 / Joel,7,4 / Kemi,4,12 / Lev,12,4",
    "no row has a number twice",
    { items: ["4", "7", "12"] },
  ],
])("%s earns a notice, whose offer mends the reading", (_, file, words, instance) => {
  const { options } = parsed(file).offers.find(({ reason }) => reason.includes(words));
  expect(read(file, options)).toMatchObject(instance);
  expect(oddityCodes(parsed(file, options))).toEqual([]);
});

test.each([
  "Name,House,Car,Clock / Ann,400000,9000,300 / Bo,380000,7000,900",
  "Name,House,Car,Clock / Ann,90,6,4 / Bo,88,2,10",
  "Name,Piano,Car,Clock / Ann,3000,9000,310 / Bo,3000,7000,900 / Cy,3000,8200,450",
  "Name,Piano,Piano stool,Clock / Ann,5,3,2 / Bo,2,7,1",
  "Name,A,B,C / Ann,50,30,20 / Bo,50,30,20 / Cy,50,30,20 / Dov,50,30,20",
])("%j is ordinary", (file) => {
  expect(parsed(file).notices).toEqual([]);
});

test("fewer than 1 in 200 random tables earn such a notice", () => {
  const tables = ordinaryTables(3_000);
  expect(tables.filter(({ file }) => oddityCodes(parse(file, { totals: "keep" })).length > 0).length).toBeLessThan(
    tables.length / 200,
  );
});
