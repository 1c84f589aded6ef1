import { InputError } from "@stepbound/model";
import { amplKeyOf, OPTIONS, type OptionName, type Options, SOLVE_SETTINGS, withOption } from "../options.js";
import { suggestion } from "../suggestion.js";
import { table } from "../terminal/table.js";

const NAMES: readonly OptionName[] = [...SOLVE_SETTINGS.filter((name) => name !== "concurrency"), "jobs", "quiet"];

/** AMPL's own key, which asks for the .sol file that is always written. */
const IGNORED_KEY = "wantsol";

/** `key=value`, `key = value` or `key value`, as AMPL allows. JuMP leaves its quotes in. */
const PHRASE = /\s*([^\s=]*)\s*(=?)\s*(?:"([^"]*)"|'([^']*)'|([^\s=]*)(?=\s|$))?/y;

function withPhrases(earlier: Options, text: string): Options {
  let options = earlier;
  const phrases = text.trim();
  for (PHRASE.lastIndex = 0; PHRASE.lastIndex < phrases.length; ) {
    const [, key, , doubleQuoted, singleQuoted, bare] = PHRASE.exec(phrases) ?? [];
    if (key === IGNORED_KEY) continue;
    const name = NAMES.find((known) => amplKeyOf(known) === key?.toLowerCase());
    if (name === undefined) {
      throw new InputError(`unknown option "${key}"; ${suggestion(key ?? "", NAMES.map(amplKeyOf))}`);
    }
    const value = doubleQuoted ?? singleQuoted ?? bare;
    const expected = OPTIONS[name].value;
    if (expected && !value) throw new InputError(`${key} needs a value: ${key}=${expected}`);
    options = withOption(options, name, value || "true", key ?? "");
  }
  return options;
}

/** The environment's `stepbound_options` first, then the arguments. */
export function readAmplOptions(environment: string, args: readonly string[]): Options {
  return withPhrases(withPhrases({}, environment), args.join(" "));
}

/** What `stepbound -=` prints. */
export function listAmplOptions(): string {
  return table(NAMES.map((name) => [`${amplKeyOf(name)}=${OPTIONS[name].value ?? "true|false"}`, OPTIONS[name].help]));
}
