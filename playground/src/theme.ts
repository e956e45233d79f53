// Light, dark, or as the system has it.

import { byId } from "./dom.ts";

const KEY = "llano.theme";

export function connectTheme(): void {
  const select = byId<HTMLSelectElement>("theme");
  const apply = (): void => void (document.documentElement.dataset.theme = select.value);
  select.addEventListener("change", apply);
  try {
    select.value = localStorage.getItem(KEY) ?? "system";
    select.addEventListener("change", () => localStorage.setItem(KEY, select.value));
  } catch {
    // Where storage is forbidden, the choice lasts until a reload.
  }
  apply();
}
