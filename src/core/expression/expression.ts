// Expressions in x as typed in Excel. They are parsed and turned into closures, never passed to `eval`.
import { checkFinite } from "../checks";
import { InvalidInput, quote } from "../errors";
import { UNARY_FUNCTIONS } from "../text/arithmetic";
import { suggestion } from "../text/names";
import { type Call, DECIMAL_COMMA_ADVICE, type Node, parseSyntax } from "../text/syntax";
import { binary, constant, extreme, FIRST_VARIABLE, SECOND_VARIABLE, type Term, unary } from "./term";

export interface Expression extends Term {
  /** The quantities whose changes of sign mark the kinks of abs, min and max. */
  switches(x: number, a?: number): number[];
  /** Its sums, differences and logarithms. Where one changes its sign the expression may have a narrow peak. */
  readonly pivots: readonly Term["at"][];
}

export const LONGEST_EXPRESSION = 1000;

const FUNCTION_NAMES = [...UNARY_FUNCTIONS.keys(), "min", "max"];

class Compiler {
  readonly switches: Term["at"][] = [];
  readonly pivots: Term["at"][] = [];

  constructor(private readonly variables: readonly string[]) {}

  term(node: Node): Term {
    if (typeof node === "number") return constant(checkFinite("Each number", node));
    if (node.kind === "name") return this.variable(node.name);
    if (node.kind === "call") return this.call(node);
    if (node.kind === "list") throw new InvalidInput("Use round brackets, not square or curly ones.");
    const term = binary(node.operator, this.term(node.left), this.term(node.right));
    if ("+-".includes(node.operator)) this.pivots.push(term.at);
    return term;
  }

  private variable(name: string): Term {
    const index = this.variables.indexOf(name.toLowerCase());
    if (index < 0) {
      const advice = name.toLowerCase() === "e" ? " For e^x write exp(x)." : "";
      throw new InvalidInput(
        `${quote(name)} is unknown; the expression may use ${this.variables.join(" and ")}.${advice}`,
      );
    }
    return index === 0 ? FIRST_VARIABLE : SECOND_VARIABLE;
  }

  private call({ name: typed, args, tightComma }: Call): Term {
    const name = typed.toLowerCase();
    if (!FUNCTION_NAMES.includes(name) || args.some((argument) => argument.name !== undefined)) {
      const advice = name === "log" ? " Write ln or log10." : suggestion(name, FUNCTION_NAMES);
      throw new InvalidInput(`${quote(typed)} is not one of the functions ${FUNCTION_NAMES.join(", ")}.${advice}`);
    }
    const apply = UNARY_FUNCTIONS.get(name);
    const ambiguous = tightComma && args.length > (apply ? 1 : 2);
    if (ambiguous || (apply ? args.length !== 1 : args.length === 0)) {
      const problem =
        apply || !ambiguous ? `${name} cannot take ${args.length} arguments.` : `${name}(…) reads in two ways.`;
      throw new InvalidInput(ambiguous ? `${problem} ${DECIMAL_COMMA_ADVICE}` : problem);
    }
    const terms = args.map(({ node }) => this.term(node));
    if (!apply) return terms.reduce((left, right) => this.extreme(left, right, name === "max"));
    const [inner] = terms;
    if (name === "abs") this.switches.push(inner.at);
    if (name === "ln" || name === "log10") this.pivots.push((x, a) => inner.at(x, a) - 1);
    return unary(name, inner);
  }

  private extreme(left: Term, right: Term, larger: boolean): Term {
    this.switches.push((x, a) => left.at(x, a) - right.at(x, a));
    return extreme(left, right, larger);
  }
}

/** `variables` names the arguments of the expression's methods, at most two; `what` names it in messages. */
export function parseExpression(text: string, variables: readonly string[] = ["x"], what = "g"): Expression {
  try {
    if (text.length > LONGEST_EXPRESSION) throw new InvalidInput(`Use at most ${LONGEST_EXPRESSION} characters.`);
    const compiler = new Compiler(variables);
    const term = compiler.term(parseSyntax(text));
    const { switches, pivots } = compiler;
    return { ...term, pivots, switches: (x, a) => switches.map((quantity) => quantity(x, a)) };
  } catch (error) {
    if (!(error instanceof InvalidInput)) throw error;
    const advice =
      /\d\s*[a-z(]|\)\s*[\w(]/i.test(text) && error.message.startsWith("Expected") ? " A product needs *." : "";
    throw new InvalidInput(`${what} cannot be read as an expression. ${error.message}${advice}`);
  }
}
