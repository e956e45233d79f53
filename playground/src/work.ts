// What a person makes in the playground, as links and the browser's storage hold it.

import type { File } from "./protocol.ts";

export interface Work {
  /** The first is the main one. There is always one. */
  files: File[];
  input: string;
  /** Whether the grammar is taken as plain LL(1). */
  plain: boolean;
}

export interface Example {
  title: string;
  work: Work;
}

/** It rises when an older page could not open the work. */
const FORMAT = 1;

export function stored(work: Work): object {
  return { format: FORMAT, ...work };
}

function isFile(value: unknown): value is File {
  const { name, text } = (value ?? {}) as Partial<File>;
  return typeof name === "string" && typeof text === "string";
}

/** Throws an error that says what is wrong with `value`. */
export function restored(value: unknown): Work {
  const { format, files, input, plain } = (value ?? {}) as Record<string, unknown>;
  if (typeof format === "number" && format > FORMAT) throw new Error("it is from a newer playground");
  if (
    format !== FORMAT ||
    !Array.isArray(files) ||
    !files.length ||
    !files.every(isFile) ||
    typeof input !== "string"
  ) {
    throw new Error("it holds no grammar");
  }
  return { files: files.map(({ name, text }) => ({ name, text })), input, plain: plain === true };
}
