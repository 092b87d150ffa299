import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "vitest";

const folder = process.env.ENVY_GRAPH_DATA;

/** A test on real data sets, which the project may not ship. Without them it is skipped, and says why. */
export function dataTest(name, body) {
  test(name, (context) => {
    if (!folder) {
      console.warn(`Skipped "${name}": set ENVY_GRAPH_DATA to the folder of real data sets.`);
      context.skip();
    }
    return body();
  });
}

export const dataPath = (file) => join(folder, file);

export const readData = (file) => readFileSync(dataPath(file));
