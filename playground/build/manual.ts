// Builds the manual beside the playground, with mdBook. The README is its first page, and the README's
// table of pages is its table of contents.

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, posix } from "node:path";

import type { Plugin } from "vite";

import { fragmentOf } from "../src/link.ts";
import { examplesIn } from "./examples.ts";
import { read, ROOT } from "./repository.ts";

const BOOK = `[book]
title = "Llano"
src = "pages"

[build]
use-default-preprocessors = false
create-missing = false

[output.html]
no-section-label = true
additional-css = ["manual.css"]
playground.runnable = false
fold.enable = true
search.chapter.source.enable = false
`;

/** Code, which is left alone, or a link to a path in the repository, with its anchor. */
const LINK = /```[^]*?```|(?<!\[)`[^`\n]*`|(!?)\[((?:`[^`\n]*`|[^\]`])*)\]\((?!\w+:)([^)#\s]+)(#[^)]*)?\)/g;
const LANGUAGES: Record<string, string> = { ".rs": "rust", ".toml": "toml", ".json": "json", ".lua": "lua", ".c": "c" };

/** Where a file or a folder of the repository is in the book. */
function pageOf(path: string): string {
  if (path === "README.md") return "index.md";
  return path.endsWith(".md") ? path : `source/${path}.md`;
}

function relative(from: string, to: string): string {
  return posix.relative(posix.dirname(from), to);
}

function fenced(file: string): string {
  const fence = "````";
  return `${fence}${LANGUAGES[posix.extname(file)] ?? "text"}\n${read(file).trimEnd()}\n${fence}\n`;
}

/** A page that shows a file, or the files of a folder and links to the crates in it. */
function sourcePage(path: string): string {
  if (statSync(join(ROOT, path)).isFile()) return `# ${path}\n\n${fenced(path)}`;
  const entries = readdirSync(join(ROOT, path), { withFileTypes: true }).filter(
    ({ name }) => !/^(target|Cargo\.lock|\..*)$/.test(name),
  );
  const parts = entries.map((entry) => {
    const own = `${path}/${entry.name}`;
    return entry.isFile() ? `## ${entry.name}\n\n${fenced(own)}` : `## [${entry.name}/](${relative(path, own)})\n`;
  });
  return `# ${path}\n\n${parts.join("\n")}`;
}

async function withPlayground(page: string, text: string): Promise<string> {
  const home = relative(`manual/${page}`, "index.html");
  const examples = examplesIn(text, page.startsWith("cli/diagnostics/")).toReversed();
  const fragments = await Promise.all(examples.map(({ work }) => fragmentOf(work)));
  return examples.reduce((result, { end }, index) => {
    const link = `\n\n<p class="try"><a href="${home}${fragments[index]}">Open in the playground</a></p>`;
    return result.slice(0, end) + link + result.slice(end);
  }, text);
}

/** Writes the README and all that can be reached from it. */
async function stage(folder: string): Promise<void> {
  const write = (page: string, text: string): void => {
    mkdirSync(join(folder, posix.dirname(page)), { recursive: true });
    writeFileSync(join(folder, page), text);
  };
  const contents = read("README.md").split("\n## Manual\n")[1] ?? "";
  const listed = Array.from(contents.matchAll(LINK), (match) => match[3] ?? "").filter((path) => path.endsWith(".md"));
  // Each page with the listed one that it stands below. A map goes on to the entries that are added.
  const parents = new Map(["README.md", ...listed].map((path) => [path, path]));
  const chapters: [parent: string, line: string][] = [];
  for (const [path, parent] of parents) {
    const [page, isWritten] = [pageOf(path), path.endsWith(".md")];
    const source = isWritten ? read(path) : sourcePage(path);
    const text = source.replace(LINK, (whole, image: string, title: string, target?: string, anchor = "") => {
      if (!target) return whole;
      const linked = posix.join(posix.dirname(path), target);
      if (image) cpSync(join(ROOT, linked), join(folder, linked));
      else if (!parents.has(linked)) parents.set(linked, linked.endsWith(".md") ? parent : "");
      return image ? whole : `[${title}](${relative(page, pageOf(linked))}${anchor})`;
    });
    // oxlint-disable-next-line no-await-in-loop -- each page adds those that come after it
    write(page, isWritten ? await withPlayground(page, text) : text);
    const title = path === "README.md" ? "Introduction" : /^# (.*)/m.exec(source)?.[1];
    chapters.push([parent, `${path === parent ? "" : "  "}- [${title ?? path}](${page})`]);
  }
  const linesOf = (wanted: string): string[] =>
    chapters.filter(([parent]) => parent === wanted).map(([, line]) => line);
  const summary = [...new Set(["README.md", ...listed])].flatMap(linesOf);
  write("SUMMARY.md", ["# Contents\n", ...summary, "- [Source files]()", ...linesOf("").toSorted(), ""].join("\n"));
}

export function manual(): Plugin {
  return {
    name: "manual",
    apply: "build",
    async writeBundle({ dir = "dist" }) {
      const book = mkdtempSync(join(tmpdir(), "llano-manual-"));
      try {
        writeFileSync(join(book, "book.toml"), BOOK);
        cpSync(join(import.meta.dirname, "manual.css"), join(book, "manual.css"));
        cpSync(join(ROOT, "playground/public/icon.svg"), join(book, "theme/favicon.svg"));
        await stage(join(book, "pages"));
        execFileSync("mdbook", ["build", book, "--dest-dir", join(dir, "manual")], { stdio: "inherit" });
      } finally {
        rmSync(book, { recursive: true });
      }
    },
  };
}
