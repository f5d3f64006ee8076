import { setFlagsFromString } from "node:v8";

/** Must run before the database is opened. V8 reads both settings as it goes, so no flag is needed on `node` itself. */
export function tuneMemory(): void {
  // Prisma's query compiler is megabytes of WebAssembly, of which little ever runs. Node.js 22 does this by itself.
  setFlagsFromString("--wasm-lazy-compilation");
  // Where memory is plentiful, V8 lets the heap grow to four times what is in use before it collects again.
  setFlagsFromString("--heap-growing-percent=30");
}
