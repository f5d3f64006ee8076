import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "@": fileURLToPath(new URL(".", import.meta.url)) } },
  test: {
    globalSetup: ["test/support/build-workers.ts"],
    maxWorkers: "100%",
    // A test that passes only on a retry is reported as such.
    retry: process.env.CI ? 1 : 0,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: { name: "unit", include: ["{app,components,lib,test/docs}/**/*.test.{ts,tsx}"] },
      },
      { extends: true, test: { name: "database", include: ["test/database/**/*.test.ts"], isolate: false } },
      { extends: true, test: { name: "reference", include: ["test/reference/**/*.test.ts"] } },
      { extends: true, test: { name: "integration", include: ["test/integration/**/*.test.ts"] } },
    ],
  },
});
