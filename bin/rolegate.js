#!/usr/bin/env node
import { existsSync } from "node:fs";

const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Rolegate needs Node.js 20.19 or later. This is ${process.version}.`);
  process.exit(2);
}

// A clone installs and builds itself first. A package arrives built, and without these scripts.
if (existsSync(new URL("../scripts/ready.js", import.meta.url))) {
  const { getReady } = await import("../scripts/ready.js");
  await getReady({ pages: process.argv[2] === "start" });
}
await import(new URL("../dist/cli.js", import.meta.url).href);
