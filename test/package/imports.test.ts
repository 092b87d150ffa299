import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

/** A folder imports only from those before it. */
const LAYERS = [
  "assembly",
  "solver/model",
  "solver/rules",
  "solver/engine",
  "solver/valuations",
  "solver/search",
  "solver/procedures",
  "solver/draw",
  "solver/audit",
  "solver/money",
  "solver/plan",
  "solver/verdict",
  "solver/shares",
  "solver/ask",
  "formats",
  "sdk",
];
const DOORS = ["cli", "playground", "worker"];

const sources = ["assembly", "solver", "formats", "sdk", ...DOORS, "scripts", "bench"]
  .flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((path) => `${folder}/${path.replaceAll("\\", "/")}`),
  )
  .filter((path) => /\.tsx?$/.test(path));

/** For each source, the sources that it imports, if only for their types. */
const imports = new Map(
  sources.map((path) => {
    const names = ts.preProcessFile(readFileSync(path, "utf8")).importedFiles.map(({ fileName }) => fileName);
    const stems = names
      .filter((name) => name.startsWith("."))
      .map((name) => posix.join(path, "..", name.replace(/\.js$/, "")));
    return [path, stems.flatMap((stem) => [`${stem}.ts`, `${stem}.tsx`].filter((file) => sources.includes(file)))];
  }),
);
const edges = [...imports].flatMap(([from, targets]) => targets.map((to) => [from, to]));
const offending = (isWrong) => edges.filter(([from, to]) => isWrong(from, to)).map((edge) => edge.join(" → "));

function circlesIn(graph) {
  const [circles, finished] = [[], new Set()];
  const visit = (file, trail) => {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(" → "));
    else if (!finished.has(file)) {
      for (const next of graph.get(file)) visit(next, [...trail, file]);
      finished.add(file);
    }
  };
  for (const file of graph.keys()) visit(file, []);
  return circles;
}

test("no import leads back to its own file", () => {
  expect(imports.get("sdk/index.ts")).toContain("solver/plan/allocate.ts");
  expect(
    circlesIn(
      new Map([
        ["a", ["b"]],
        ["b", ["a"]],
      ]),
    ),
  ).toEqual(["a → b → a"]);
  expect(circlesIn(imports)).toEqual([]);
});

const folderOf = (path) => /^(solver\/[^/]+|[^/]+)/.exec(path)[1];
const layerOf = (path) => LAYERS.indexOf(folderOf(path));

test("imports run one way between the library's folders, and never out of them", () => {
  expect(new Set(sources.map(folderOf))).toEqual(new Set([...LAYERS, ...DOORS, "scripts", "bench"]));
  expect(offending((from, to) => layerOf(from) >= 0 && !(layerOf(to) >= 0 && layerOf(to) <= layerOf(from)))).toEqual(
    [],
  );
});

test("a door uses the SDK's entries alone, and the playground the rooms' contract too", () => {
  const isEntry = (path) => /^sdk\/[^/]+$/.test(path) || path === "worker/room/contract.ts";
  const leaves = (from, to) => DOORS.includes(folderOf(from)) && folderOf(to) !== folderOf(from);
  expect(offending((from, to) => leaves(from, to) && !isEntry(to))).toEqual([]);
});

test("a rule's file is known to the list alone, and to other rules", () => {
  const rules = imports.get("solver/rules/index.ts").filter((path) => /^solver\/rules\/(?!rule\.ts)/.test(path));
  expect(rules).toContain("solver/rules/quotas.ts");
  expect(offending((from, to) => rules.includes(to) && folderOf(from) !== "solver/rules")).toEqual([]);
});

test("the audit shares no code with the search", () => {
  expect(offending((from, to) => folderOf(from) === "solver/audit" && /^(solver|assembly)\/search/.test(to))).toEqual(
    [],
  );
});
