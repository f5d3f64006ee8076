import { getReady } from "./ready.js";

// As npm's "prepare" this also runs inside the install that getReady starts, which goes on to build by itself.
if (!process.env.ROLEGATE_INSTALLING) {
  const whole = !process.argv.includes("--server");
  await getReady({ pages: whole, client: whole || process.argv.includes("--client") });
}
