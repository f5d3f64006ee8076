import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";
import { setTimeout } from "node:timers/promises";

async function accepts(port: number) {
  const socket = connect(port, "127.0.0.1");
  return once(socket, "connect")
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

export async function untilListening(port: number, child: ChildProcess, name: string) {
  for (let tries = 0; !(await accepts(port)); tries++) {
    if (child.exitCode !== null || tries > 400) {
      child.kill();
      throw new Error(`${name} did not start.`);
    }
    await setTimeout(50);
  }
}
