import { expose } from "comlink";
import { tryRoom } from "../room/new/trial.js";
import { type PackedWork, unpack } from "../work/packed-work.js";
import type { Work } from "../work/work.js";
import { divide } from "./divide.js";
import { download, readDownload } from "./download.js";
import { generate } from "./generate.js";
import { readLink, writeLink } from "./link.js";
import { readSaved, readSource } from "./read.js";
import { viewStep } from "./step-reasons.js";

function onPacked<Rest extends unknown[], T>(job: (work: Work, ...rest: Rest) => T) {
  return async (packed: PackedWork, ...rest: Rest): Promise<Awaited<T>> => await job(await unpack(packed), ...rest);
}

const jobs = {
  divide: onPacked(divide),
  download: onPacked(download),
  readDownload: onPacked(readDownload),
  viewStep: onPacked(viewStep),
  writeLink: onPacked(writeLink),
  generate,
  tryRoom,
  readLink,
  readSaved,
  readSource,
};

export type Jobs = typeof jobs;

expose(jobs);
