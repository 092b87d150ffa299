import { execFileSync } from "node:child_process";
import { writeXlsx } from "hucre/xlsx";
import { expect, test } from "vitest";
import { CLI, divided, run, saved } from "./command.js";

const held = ({ bundles }) => bundles.map(({ items }) => items.join());

test("the command begins with what it read", async () => {
  const { stderr } = await run(["test/cases/class-choices.csv", "--json"], "", { keepsReading: true });
  expect(stderr).toMatch(/^Read 30 people \([^…]+, …, .+\) and 8 items \(.+\), as ranks\.\nNotice/);
});

test("the roles that a notice advises can be typed into a shell as they stand", async () => {
  const path = saved("rota.csv", "Nimi,Ida's $vuorot,Ma,Ti,Ke\nAda,2,5,3,1\nBen,1,4,5,2\nCleo,1,5,1,3\nTarve,,1,2,1");
  const [, advice] = /they are limits, set (.*)\.$/m.exec((await run([path])).stderr);
  const command = `"${process.execPath}" "${CLI}" "${path}" --json ${advice.replace(" and ", " ")} 2>/dev/null`;
  expect(held(JSON.parse(execFileSync("sh", ["-c", command])))).toEqual(["Ma,Ti", "Ti", "Ke"]);
});

test("--items names a file or another sheet", async () => {
  const cells = (text) => text.split(" / ").map((row) => row.split(","));
  const sheets = [
    { name: "Projects", rows: cells("Project,Places / Kiln,1 / Loom,1 / Mill,1") },
    { name: "Choices", rows: cells("Name,Pref1,Pref2 / Ada,Kiln,Loom / Ben,Kiln,Loom / Cleo,Kiln,Loom") },
  ];
  for (const result of [
    await divided("test/cases/unchosen.csv", "--items test/cases/unchosen-projects.csv"),
    await divided(saved("book.xlsx", await writeXlsx({ sheets })), "--items Projects"),
  ])
    expect(held(result).sort()).toEqual(["Kiln", "Loom", "Mill"]);
});

test("the report has titles and names beside ids", async () => {
  const { stdout } = await run(["test/cases/hotcrp-topics.csv", "--brief", "--by-item"]);
  expect(stdout).toMatch(/^1 “Kilns, fast” +ada@example.org “Ada Ash”$/m);
});
