import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";

/** Starts a Redis on a free port of the loopback. */
export async function startRedis() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  const child = spawn("redis-server", ["--bind", "127.0.0.1", "--port", `${port}`, "--save", ""]);
  const stop = () => void child.kill("SIGKILL");
  process.once("exit", stop);
  await new Promise((resolve, reject) => {
    child.stdout.on("data", (text) => String(text).includes("Ready to accept") && resolve());
    child.on("error", reject).on("exit", () => reject(new Error("redis-server ended early")));
  });
  return { url: `redis://127.0.0.1:${port}`, stop };
}
