import { defineConfig } from "vite";

import { gallery } from "./build/gallery.ts";
import { manual } from "./build/manual.ts";

export default defineConfig({
  // The folder works under any path of any static server.
  base: "./",
  plugins: [gallery(), manual()],
  // The page shares a style sheet and a script with `llano report`.
  server: { fs: { allow: [".", "../cli/src/commands/report"] } },
  build: { target: "es2024", cssTarget: ["chrome123", "firefox128", "safari17.5"] },
});
