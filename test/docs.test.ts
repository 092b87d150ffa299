import { execFile } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { startEdge } from "../scripts/miniflare.js";
import { isCompleteAndEF1 } from "./support/oracle.js";

const run = async (file, args) =>
  (await promisify(execFile)(file, args, { env: { ...process.env, FORCE_COLOR: "0" } })).stdout;

const blocksOf = (page, language) =>
  Array.from(
    readFileSync(page, "utf8").matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms")),
    (match) => match[1],
  );

const command = (word) => blocksOf("README.md", "sh").find((block) => block.startsWith(word));

test.each([
  ["README.md", 2],
  ["docs/api.md", 3],
  ["docs/money.md", 4],
])("the examples of %s print what their comments say", async (page, count) => {
  const examples = blocksOf(page, "js");
  expect(examples).toHaveLength(count);
  for (const example of examples) {
    const promised = Array.from(example.matchAll(/^console\.log.*; \/\/ (.*)$/gm), (match) => match[1]);
    expect((await run(process.execPath, ["--input-type=module", "-e", example])).trimEnd().split("\n")).toEqual(
      promised,
    );
  }
});

test("the README's curl line gets a fair allocation", async () => {
  const edge = await startEdge();
  try {
    // Read rather than run, so that the tests need no curl.
    const [, path, name, value, body] = command("curl").match(
      /^curl http:\/\/127.0.0.1:8787(\S+) -H '(.*?): (.*?)' -d '(.*)'\n$/,
    );
    const response = await fetch(edge.url + path, { method: "POST", headers: { [name]: value }, body });
    expect(isCompleteAndEF1(JSON.parse(body), await response.json())).toBe(true);
  } finally {
    await edge.close();
  }
});

test("the README's command line divides the table", async () => {
  const output = await run("sh", ["-c", command("printf").replace("envy-graph", `"${process.execPath}" dist/cli.js`)]);
  expect(output).toMatch(/Ana +50 +Piano\nBo +70 +Car/);
});

test("every link between pages leads to a file, and to a heading in it", () => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, "")
      .replaceAll(" ", "-");
  const broken = [];
  for (const page of ["README.md", ...readdirSync("docs").map((file) => `docs/${file}`)].filter((file) =>
    file.endsWith(".md"),
  )) {
    for (const [link, path, anchor] of readFileSync(page, "utf8").matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      const headings = () =>
        Array.from(readFileSync(target, "utf8").matchAll(/^#+ (.*)$/gm), (match) => anchorOf(match[1]));
      if (!existsSync(target) || (anchor && !headings().includes(anchor))) broken.push(`${page} ${link}`);
    }
  }
  expect(broken).toEqual([]);
});
