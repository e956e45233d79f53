// The one line in which the page itself speaks.

import { byId } from "./dom.ts";

export function announce(text: string, offersRetry = false): void {
  byId("notice-text").textContent = text;
  byId("retry").hidden = !offersRetry;
  byId("notice").hidden = false;
}

export function dismiss(): void {
  byId("notice").hidden = true;
}

/** Takes back an offer to run again, since that is what happens now. */
export function dismissRetry(): void {
  if (!byId("retry").hidden) dismiss();
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
