import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

/** A folder of the SDK imports only from those before it. */
const LAYERS = [
  "model",
  "kernel",
  "valuations",
  "search",
  "procedures",
  "fairness",
  "money",
  "solve",
  "shares",
  "ask",
  "formats",
  "client",
  "cli",
];

const sources = ["assembly", "sdk", "worker", "scripts", "bench"]
  .flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((path) => `${folder}/${path.replaceAll("\\", "/")}`),
  )
  .filter((path) => /\.tsx?$/.test(path) && !path.startsWith("sdk/generated/"));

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
  expect(imports.get("sdk/index.ts")).toContain("sdk/solve/allocate.ts");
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

test("imports run one way between the SDK's folders", () => {
  const folderOf = (path) => /^sdk\/([^/]+)\//.exec(path)?.[1];
  expect(new Set(sources.flatMap((path) => folderOf(path) ?? []))).toEqual(new Set(LAYERS));
  // The entry points stand above every folder but the command, which is a user of theirs.
  const layerOf = (path) => (folderOf(path) ? LAYERS.indexOf(folderOf(path)) : LAYERS.indexOf("cli") - 0.5);
  expect(offending((from, to) => from.startsWith("sdk/") && layerOf(to) > layerOf(from))).toEqual([]);
});

test("the SDK imports nothing around it, and the Worker reaches into none of its folders", () => {
  expect(offending((from, to) => from.startsWith("sdk/") && !to.startsWith("sdk/"))).toEqual([]);
  expect(offending((from, to) => from.startsWith("worker/") && /^sdk\/.*\//.test(to))).toEqual([]);
});
