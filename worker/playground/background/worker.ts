import { expose } from "comlink";
import { type Parcel, unpack } from "../work/parcel.js";
import type { Work } from "../work/work.js";
import { divide } from "./divide.js";
import { download } from "./download.js";
import { generate } from "./generate.js";
import { readLink, writeLink } from "./link.js";
import { pictureOf } from "./picture.js";
import { readSaved, readSource } from "./read.js";

function onParcel<Rest extends unknown[], T>(job: (work: Work, ...rest: Rest) => T) {
  return async (parcel: Parcel, ...rest: Rest): Promise<Awaited<T>> => await job(await unpack(parcel), ...rest);
}

const jobs = {
  divide: onParcel(divide),
  download: onParcel(download),
  pictureOf: onParcel(pictureOf),
  writeLink: onParcel(writeLink),
  generate,
  readLink,
  readSaved,
  readSource,
};

export type Jobs = typeof jobs;

expose(jobs);
