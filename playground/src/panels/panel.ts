// What the views of a grammar and its input have in common.

import type { Editor } from "../editor.ts";
import { Refusal } from "../engine.ts";
import type { Ask, Html, Page } from "../protocol.ts";
import { type Schedule, sentence } from "../schedule.ts";

export interface Context {
  schedule: Schedule;
  input: Editor;
  hasParser(): boolean;
}

export interface Panel {
  title: string;
  element: HTMLElement;
  /** Brings it up to date. Only the panel in sight is. */
  render(ask: Ask, isStale: () => boolean): Promise<void>;
  /** The input's cursor has moved. Returns whether the panel must be rendered again. */
  follow?(): boolean;
  /** It has gone out of sight. */
  leave?(): void;
}

/** A page of the workbench, or the reason why there is none. */
export async function pageOrReason(ask: Ask, name: Page): Promise<{ html: Html } | { reason: string }> {
  try {
    return { html: await ask("page", { name }) };
  } catch (error) {
    if (error instanceof Refusal) return { reason: sentence(error.message) };
    throw error;
  }
}
