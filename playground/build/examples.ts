// Finds the example grammars in a page of the manual, each with its files and its first input.

import type { File } from "../src/protocol.ts";
import type { Example } from "../src/work.ts";

const EXTENSIONS: Record<string, string> = {
  bnf: "bnf",
  antlr: "g4",
  abnf: "abnf",
  yacc: "y",
  pest: "pest",
  lalrpop: "lalrpop",
};

export interface Found extends Example {
  /** The offset after its block. */
  end: number;
}

interface Block {
  language: string;
  /** What follows the language, such as a file's name. */
  detail: string;
  text: string;
  start: number;
  end: number;
}

function blocksOf(page: string): Block[] {
  return Array.from(page.matchAll(/^```(\w*)[ ,]?(.*)\n([^]*?)^```$/gm), (match) => {
    const [whole, language = "", detail = "", text = ""] = match;
    return { language, detail, text, start: match.index, end: match.index + whole.length };
  });
}

/** The first run of lines that begin with `>` in a `text` block, or with `isBare` all of that. */
function inputIn(block: Block | undefined, isBare: boolean): string {
  if (block?.language !== "text") return "";
  const lines = isBare ? block.text : /^(>.*\n)+/m.exec(block.text)?.[0].replace(/^> ?/gm, "");
  return lines?.slice(0, -1) ?? "";
}

/** `main`, and those of `named` that it names, or that they do. */
function withIncluded(main: File, named: File[]): File[] {
  const files = [main];
  for (const { text } of files) {
    const isNamed = ({ name }: File): boolean =>
      text.includes(`"${name}"`) || text.includes(`= ${name.split(".")[0]};`);
    files.push(...named.filter((file) => isNamed(file) && files.every(({ name }) => name !== file.name)));
  }
  return files;
}

/** `hasBareInputs` says that its `text` blocks are inputs with no results. */
export function examplesIn(page: string, hasBareInputs = false): Found[] {
  const blocks = blocksOf(page);
  const named = blocks.filter(({ detail }) => detail.includes(".")).map(({ detail, text }) => ({ name: detail, text }));
  return blocks.flatMap((block, index) => {
    const extension = EXTENSIONS[block.language];
    // A named file is a part of the example that includes it.
    if (!extension || block.detail.includes(".")) return [];
    const headings = page.slice(0, block.start).match(/^#+ .*/gm);
    const title = headings?.at(-1)?.replace(/^#+ |`/g, "") ?? "";
    const files = withIncluded({ name: `grammar.${extension}`, text: block.text }, named);
    const next = blocks.slice(index + 1).find(({ detail }) => detail !== "converted");
    return [{ title, end: block.end, work: { files, input: inputIn(next, hasBareInputs), plain: false } }];
  });
}
