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

/** Runs one command line and ends the process, even if the user's model has left a timer or a child process open. */
export async function main(argv: readonly string[]): Promise<never> {
  const code = await dispatch(argv).catch(reportError);
  const written = await flush();
  process.exit(written ? code : 1);
}
