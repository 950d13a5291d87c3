// A law's name and arguments, from text or from cells, made into a distribution.
import { AGGREGATES } from "../aggregate/laws";
import { COMBINATORS } from "../distribution/combinators/laws";
import type { Distribution } from "../distribution/distribution";
import { FAMILIES } from "../distribution/families/laws";
import type { Form, Law, ParameterKind, ParameterValue } from "../distribution/law";
import { InvalidInput, quote } from "../errors";
import { heedSignal } from "../numeric/context";
import { nameKey, suggestion } from "../text/names";

export interface LawArgument {
  readonly name?: string;
  /** The value, or a function that reads it once the parameter is known. */
  readonly value: ParameterValue | ((kind: ParameterKind, parameter: string) => ParameterValue);
}

export function allLaws(): readonly Law[] {
  return [...FAMILIES, ...COMBINATORS, ...AGGREGATES];
}

/** The law of that name. Plain "pareto" needs the names of its arguments to tell which of two is meant. */
export function findLaw(name: string, argumentNames: readonly string[] = []): Law {
  const key = nameKey(name);
  if (key === "pareto") {
    const given = argumentNames.map(nameKey);
    if (given.includes("min") !== given.includes("scale")) return findLaw(given.includes("min") ? "pareto1" : "lomax");
    throw new InvalidInput(
      '"pareto" names two laws. Write pareto1(shape, min), which starts at min, or lomax(shape, scale), which starts at 0.',
    );
  }
  const law = allLaws().find((known) => [known.name, ...(known.aliases ?? [])].some((alias) => nameKey(alias) === key));
  if (law) return law;
  const names = allLaws().flatMap((known) => [known.name, ...(known.aliases ?? [])]);
  const advice =
    suggestion(name, names) ||
    ` Use one of: ${allLaws()
      .map((known) => known.name)
      .join(", ")}.`;
  throw new InvalidInput(`There is no distribution ${quote(name)}.${advice}`);
}

/** Each form of a law as help shows it: gamma(shape, rate), gamma(shape=, scale=), …. */
export function spellingsOf(law: Law): string[] {
  return law.forms.map(({ parameters, repeats }, index) => {
    const names = Object.entries(parameters).map(([name, kind]) => {
      const typed = index > 0 ? `${name}=` : name;
      return kind === "number?" ? `[${typed}]` : typed;
    });
    return `${law.name}(${names.join(", ")}${repeats ? ", …" : ""})`;
  });
}

/** The arguments fit none of a law's forms, whatever their values. */
export class Mismatch extends InvalidInput {}

function mismatch(law: Law, problem: string): InvalidInput {
  return new Mismatch(`${problem} Write ${spellingsOf(law).join(" or ")}, as in ${law.example}.`);
}

function parameterNamed(law: Law, typed: string): string {
  const names = [...new Set(law.forms.flatMap((form) => Object.keys(form.parameters)))];
  const name = names.find((known) => nameKey(known) === nameKey(typed));
  if (name === undefined)
    throw mismatch(law, `${law.name} has no parameter ${quote(typed)}.${suggestion(typed, names)}`);
  return name;
}

/** Each argument under its parameter's name. Unnamed ones fill what is left of the canonical form, in order. */
function byName(law: Law, args: readonly LawArgument[]): Map<string, LawArgument> {
  const given = new Map<string, LawArgument>();
  for (const argument of args) {
    if (argument.name === undefined) continue;
    const name = parameterNamed(law, argument.name);
    if (given.has(name)) throw mismatch(law, `${law.name} is given ${name} twice.`);
    given.set(name, argument);
  }
  const free = Object.keys(law.forms[0].parameters).filter((name) => !given.has(name));
  const unnamed = args.filter((argument) => argument.name === undefined);
  if (unnamed.length > free.length) throw mismatch(law, `${law.name} is given too many arguments (${args.length}).`);
  unnamed.forEach((argument, i) => given.set(free[i], argument));
  return given;
}

function matchingForm(law: Law, given: ReadonlyMap<string, LawArgument>): Form {
  const names = [...given.keys()];
  const missingFrom = ({ parameters }: Form): string[] =>
    Object.keys(parameters).filter((name) => parameters[name] !== "number?" && !given.has(name));
  const candidates = law.forms.filter((form) => names.every((name) => name in form.parameters));
  const form = candidates.find((candidate) => missingFrom(candidate).length === 0);
  if (form) return form;
  if (candidates.length > 0) throw mismatch(law, `${law.name} lacks ${missingFrom(candidates[0]).join(" and ")}.`);
  throw mismatch(law, `${law.name} cannot be given by ${names.join(" and ")}.`);
}

function groupsOf(law: Law, args: readonly LawArgument[]): (readonly LawArgument[])[] {
  const { parameters, repeats } = law.forms[0];
  if (!repeats || args.length === 0) return [args];
  const size = Object.keys(parameters).length;
  // The number in w1 or d2 only counts the groups.
  const plain = args.map(({ name, value }) => ({ name: name?.replace(/\d+$/, ""), value }));
  return Array.from({ length: Math.ceil(args.length / size) }, (_, i) => plain.slice(i * size, (i + 1) * size));
}

export function buildLaw(name: string, args: readonly LawArgument[]): Distribution {
  heedSignal();
  const law = findLaw(
    name,
    args.flatMap((argument) => argument.name ?? []),
  );
  const groups = groupsOf(law, args).map((group) => byName(law, group));
  const [form] = groups.map((given) => matchingForm(law, given));
  const read = ([parameter, { value }]: [string, LawArgument]): [string, ParameterValue] => [
    parameter,
    typeof value === "function" ? value(form.parameters[parameter], `${parameter} of ${law.name}`) : value,
  ];
  const values = groups.map((given) => Object.fromEntries([...given].map(read)));
  try {
    return form.build(values);
  } catch (error) {
    if (!(error instanceof InvalidInput) || error.message.includes(law.name)) throw error;
    throw new InvalidInput(`In ${law.name}(…), ${error.message.replace(/^[A-Z](?=[a-z ])/, (c) => c.toLowerCase())}`);
  }
}
