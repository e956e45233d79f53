// What the buttons do.

import { strToU8, zipSync } from "fflate";

import { byId, make } from "./dom.ts";
import { showGallery } from "./gallery.ts";
import { fragmentOf } from "./link.ts";
import { announce, dismiss, reasonOf } from "./notice.ts";
import type { File } from "./protocol.ts";
import type { Workbench } from "./workbench.ts";

const CRATE = "my-parser";
/** Mail and chat programs begin to cut links at about this length. */
const SAFE_LINK_LENGTH = 8000;

function saveArchive(files: File[]): void {
  const archive = zipSync(Object.fromEntries(files.map(({ name, text }) => [`${CRATE}/${name}`, strToU8(text)])));
  const href = URL.createObjectURL(new Blob([archive as BlobPart], { type: "application/zip" }));
  make("a", { href, download: `${CRATE}.zip` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function share(workbench: Workbench): Promise<void> {
  const field = byId<HTMLInputElement>("link-text");
  field.value = new URL(await fragmentOf(workbench.work), location.href).href;
  const copied = await Promise.resolve()
    .then(() => navigator.clipboard.writeText(field.value))
    .then(
      () => "It is on your clipboard.",
      () => "Copy it from the box.",
    );
  const warning = field.value.length > SAFE_LINK_LENGTH ? " It is long, and some programs may cut it." : "";
  byId("link-status").textContent = copied + warning;
  byId<HTMLDialogElement>("link").showModal();
  field.focus();
  field.select();
}

function on(id: string, act: () => void | Promise<void>): void {
  byId(id).addEventListener("click", () => {
    dismiss();
    Promise.resolve(act()).catch((error: unknown) => announce(`That did not work: ${reasonOf(error)}.`));
  });
}

export function connectButtons(workbench: Workbench): void {
  const { schedule, files, input } = workbench;
  on("open-gallery", () => {
    workbench.keeper.flush();
    return showGallery((piece) => workbench.open(piece));
  });
  on("share", () => share(workbench));
  on("stop", () => schedule.stop());
  on("retry", () => schedule.resume());
  on("dismiss", () => {});
  on("download", () => schedule.perform(async (ask) => saveArchive(await ask("crate", {}))));
  on("sample", () =>
    schedule.perform(async (ask, isStale) => {
      const sentence = await ask("sample", { seed: Math.floor(Math.random() * 2 ** 31) });
      if (!isStale()) input.replaceAll(sentence);
    }),
  );
  on("format", () =>
    schedule.perform(async (ask, isStale) => {
      const file = files.shown;
      const text = await ask("format", { file });
      if (!isStale() && file === files.shown && text !== files.editor.text) files.editor.replaceAll(text);
    }),
  );
  on("convert", () =>
    schedule.perform(async (ask, isStale) => {
      const converted = await ask("convert", {});
      if (!isStale()) workbench.replaceFiles(converted);
    }),
  );
  for (const closer of document.querySelectorAll("[data-closes]")) {
    closer.addEventListener("click", () => closer.closest("dialog")?.close());
  }
}
