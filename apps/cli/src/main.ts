import { InputError } from "@stepbound/model";
import { parseArguments } from "./arguments.js";
import { COMMANDS } from "./commands.js";
import { reportError } from "./errors.js";
import { flush, print } from "./terminal/output.js";
import { version } from "./version.js";

async function dispatch(argv: readonly string[]): Promise<number> {
  if (argv.includes("-AMPL")) return (await import("./ampl/serve.js")).serve(argv);
  if (argv[0] === "-=") {
    print((await import("./ampl/ampl-options.js")).listAmplOptions());
    return 0;
  }
  const request = parseArguments(argv, COMMANDS);
  if (request.kind === "run") return (await request.command.load()).run(request.operands, request.options);
  if (request.kind === "version") print(`stepbound ${version()}`);
  else print((await import("./help.js")).help(COMMANDS, request.topic));
  return 0;
}

/** Rejects for the faults that no `await` sees: an error in a callback, and a process with nothing left to wait for. */
function strayFault(): Promise<never> {
  return new Promise((_, reject) => {
    process.on("uncaughtException", reject);
    process.once("beforeExit", () =>
      reject(new InputError("the model is waiting for a promise that nothing will settle")),
    );
  });
}

/** Runs one command line and ends the process, even if the user's model has left a timer or a child process open. */
export async function main(argv: readonly string[]): Promise<never> {
  const code = await Promise.race([strayFault(), dispatch(argv)]).catch(reportError);
  const written = await flush();
  process.exit(written ? code : 1);
}
