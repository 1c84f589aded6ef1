import { parseArgs } from "node:util";
import { InputError } from "@stepbound/model";
import type { Command, Commands } from "./commands.js";
import { flagOf, OPTIONS, type OptionName, type Options, withOption } from "./options.js";
import { suggestion } from "./suggestion.js";

export type Request =
  | { readonly kind: "version" }
  | { readonly kind: "help"; readonly topic?: string }
  | { readonly kind: "run"; readonly command: Command; readonly operands: string[]; readonly options: Options };

const NAMES = Object.keys(OPTIONS) as OptionName[];

function commandNamed(name: string, commands: Commands): Command {
  if (Object.hasOwn(commands, name)) return commands[name];
  const isPath = /[./\\]/.test(name);
  const advice = isPath ? `to solve it, run: stepbound solve ${name}` : suggestion(name, Object.keys(commands));
  throw new InputError(`unknown command "${name}"; ${advice}`);
}

function optionFlagged(flag: string, commandName: string, command: Command): OptionName {
  const name = NAMES.find((known) => flagOf(known) === flag);
  if (name === undefined) {
    throw new InputError(`unknown option ${flag}; ${suggestion(flag, [...command.options.map(flagOf), "--help"])}`);
  }
  if (!command.options.includes(name)) throw new InputError(`${commandName} does not take ${flag}`);
  return name;
}

function checkOperands(operands: readonly string[], name: string, command: Command): void {
  const usage = `usage: stepbound ${[name, ...command.operands].join(" ")}`;
  const missing = command.operands[operands.length];
  if (missing !== undefined && !missing.startsWith("[")) throw new InputError(`${name} needs ${missing}; ${usage}`);
  const extra = operands[command.operands.length];
  if (extra !== undefined) throw new InputError(`unexpected argument "${extra}"; ${usage}`);
}

export function parseArguments(argv: readonly string[], commands: Commands): Request {
  const { tokens, values, positionals } = parseArgs({
    args: [...argv],
    // Strict mode would refuse without offering the nearest match.
    strict: false,
    tokens: true,
    options: {
      ...Object.fromEntries(
        NAMES.map((name) => [flagOf(name).slice(2), { type: OPTIONS[name].value ? "string" : "boolean" } as const]),
      ),
      help: { type: "boolean", short: "h" },
      version: { type: "boolean", short: "v" },
    },
  });
  if (values.version) return { kind: "version" };
  const [name, ...operands] = positionals;
  if (values.help || name === "help" || argv.length === 0) {
    const topic = name === "help" ? operands[0] : name;
    if (topic !== undefined) commandNamed(topic, commands);
    return { kind: "help", topic };
  }
  if (name === undefined) throw new InputError("a command is missing; see stepbound --help");

  const command = commandNamed(name, commands);
  let options: Options = {};
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    // As typed: parseArgs splits -json into four short options.
    const flag = argv[token.index].split("=")[0];
    const option = optionFlagged(flag, name, command);
    const expected = OPTIONS[option].value;
    if (expected && (token.value === undefined || (!token.inlineValue && token.value.startsWith("--")))) {
      throw new InputError(`${flag} needs a value: ${flag} ${expected}`);
    }
    options = withOption(options, option, token.value ?? "true", flag);
  }
  checkOperands(operands, name, command);
  return { kind: "run", command, operands, options };
}
