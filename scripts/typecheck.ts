// Each runtime has its own globals, so each has its own project. Tests are not type-checked.

import { spawnSync } from "node:child_process";

const tsc = (project: string): string[] => ["node_modules/typescript/bin/tsc", "-p", project];

for (const command of [
  ["--import", "tsx", "scripts/building/assemble.ts", "--config", "asconfig.json", "--noEmit"],
  tsc("."),
  tsc("scripts"),
  tsc("worker"),
  tsc("playground"),
]) {
  console.log(command.join(" "));
  if (spawnSync(process.execPath, command, { stdio: "inherit" }).status !== 0) process.exitCode = 1;
}
