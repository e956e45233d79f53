import { execSync } from "node:child_process";

import { defineConfig } from "@playwright/test";

const PORT = 41873;
/** Not the root, so that a path which only works there fails. */
const BASE = "/some/folder/";

export default defineConfig({
  testDir: "tests",
  reporter: "list",
  timeout: 60_000,
  expect: { timeout: 20_000 },
  use: {
    actionTimeout: 20_000,
    baseURL: `http://127.0.0.1:${PORT}${BASE}`,
    viewport: { width: 1360, height: 820 },
    launchOptions: { executablePath: execSync("command -v chromium", { encoding: "utf8" }).trim() },
  },
  webServer: {
    gracefulShutdown: { signal: "SIGTERM", timeout: 5000 },
    command: `exec node_modules/.bin/vite preview --host 127.0.0.1 --port ${PORT} --strictPort --base ${BASE}`,
    cwd: import.meta.dirname,
    url: `http://127.0.0.1:${PORT}${BASE}`,
  },
});
