import { expose } from "comlink";
import { divide } from "./divide.js";
import { download } from "./download.js";
import { generate } from "./generate.js";
import { readLink, writeLink } from "./link.js";
import { pictureOf } from "./picture.js";
import { readSaved, readSource } from "./read.js";

const jobs = { divide, download, generate, pictureOf, readLink, readSaved, readSource, writeLink };

export type Jobs = typeof jobs;

expose(jobs);
