import { build } from "esbuild";
import { writeXlsx } from "hucre/xlsx";
import { Miniflare } from "miniflare";
import { expect, test } from "vitest";
import { launchChromium } from "../../scripts/chromium.js";

const FILES = [
  Buffer.from("name;Bo\x92s\nZo\xeb;1,5 \x80", "latin1"),
  Buffer.from("\ufeffname\tBo’s\nZoë\t1.5", "utf16le"),
];
const EXPECTED = { agents: ["Zoë"], items: ["Bo’s"], valuations: [[1.5]] };
const READ_FILES = `${JSON.stringify(FILES.map((file) => [...file]))}.map((file) => parse(new Uint8Array(file)).instance)`;
const IMPORT = 'import { parse } from "./formats/parse.ts";';

async function bundle(contents, options = {}) {
  const stdin = { contents, resolveDir: process.cwd() };
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    format: "esm",
    write: false,
    logLevel: "silent",
    ...options,
  });
  return outputFiles[0].text;
}

test("workerd reads Windows-1252 and UTF-16", async () => {
  const script = await bundle(`${IMPORT} export default { fetch: () => Response.json(${READ_FILES}) };`);
  const worker = new Miniflare({ modules: true, script, compatibilityDate: "2026-04-26", cf: false });
  try {
    expect(await (await worker.dispatchFetch("http://localhost/")).json()).toEqual([EXPECTED, EXPECTED]);
  } finally {
    await worker.dispose();
  }
});

test("Chromium reads them, and a workbook, under a strict Content-Security-Policy", async () => {
  const workbook = await writeXlsx({
    sheets: [
      {
        name: "Bids",
        rows: [
          ["name", "Bo’s"],
          ["Zoë", 1.5],
        ],
      },
    ],
  });
  const script = await bundle(`${IMPORT} import { parseWorkbook } from "./sdk/excel.ts";
    const { instance } = await parseWorkbook(new Uint8Array([${workbook}]));
    console.log(JSON.stringify([...${READ_FILES}, instance]));`);
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    const headers = { "content-security-policy": "default-src 'none'; script-src 'self'" };
    await page.route("**/*", (route) =>
      route.request().url().endsWith(".js")
        ? route.fulfill({ contentType: "text/javascript", body: script })
        : route.fulfill({ contentType: "text/html", headers, body: '<script type="module" src="/page.js"></script>' }),
    );
    const [message] = await Promise.all([page.waitForEvent("console"), page.goto("http://localhost/")]);
    expect(JSON.parse(message.text())).toEqual([EXPECTED, EXPECTED, EXPECTED]);
  } finally {
    await browser.close();
  }
});

test("once bundled, the readers leave no code or text behind in a page that does not call them", async () => {
  const library = await bundle('export * from "./formats/parse.ts"; export * from "./formats/to-csv.ts";');
  expect(await bundle(library.replace(/export \{[^}]*\};\s*$/, ""), { minify: true })).not.toMatch(
    /function|=>|class|"/,
  );
});
