// The grammar that distribution text and expressions share: numbers, names, calls, lists and arithmetic.
import { InvalidInput, quote } from "../errors";
import { type Operator, OPERATORS } from "./arithmetic";
import { Scanner } from "./scanner";
import { percentOf, plainText } from "./typography";

/** Arithmetic on plain numbers is done while parsing. */
export type Node =
  | number
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "list"; readonly items: readonly Node[] }
  | { readonly kind: "binary"; readonly operator: Operator; readonly left: Node; readonly right: Node }
  | Call;

export interface Call {
  readonly kind: "call";
  readonly name: string;
  readonly args: readonly { readonly name?: string; readonly node: Node }[];
  /** A comma stands between two digits, as a decimal comma would. */
  readonly tightComma: boolean;
}

export const DEEPEST_NESTING = 64;

export const DECIMAL_COMMA_ADVICE =
  "If a comma is a decimal comma, separate with semicolons, as in gamma(2,5; 0,5), or write decimal points. " +
  "Leave out thousands separators.";

const NUMBER_WITH_POINT = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy;
const NUMBER_WITH_EITHER = /(?:\d+(?:,\d+|\.\d*)?|\.\d+)(?:e[+-]?\d+)?/iy;
/** A stretch of a list as canonical text has it, which is valid JSON. Another number follows it. */
const PLAIN_NUMBERS = /(?:(?:0|[1-9]\d*)(?:\.\d+)?, (?=\d)){1,500}/y;
const NAME = /\p{L}[\p{L}\d_]{0,63}/uy;
/** "log-normal(" and "log normal(" are one name, where no minus between names can be meant. */
const LOOSE_NAME = /\p{L}[\p{L}\d_. -]{0,63}(?=\s*[(=])/uy;
const LOOKS_GROUPED = /(?:^|[^\d.,])([1-9]\d{0,2}\.\d{3})(?![\de])/i;

class Parser extends Scanner {
  private readonly semicolons = this.text.includes(";");
  private readonly depths = { calls: 0, brackets: 0 };
  private decimalComma = false;

  constructor(
    text: string,
    private readonly looseNames: boolean,
  ) {
    super(plainText(text));
  }

  parse(): Node {
    this.take("=");
    const node = this.sum();
    if (this.peek() === ",") throw new InvalidInput(`A comma stands outside all brackets. ${DECIMAL_COMMA_ADVICE}`);
    this.expectEnd();
    const grouped = this.decimalComma && LOOKS_GROUPED.exec(this.text);
    if (grouped) {
      throw new InvalidInput(
        `${grouped[1]} is ambiguous beside a decimal comma. Use one decimal mark, and no thousands separators.`,
      );
    }
    return node;
  }

  private chain(operators: string, first: () => Node, next = first): Node {
    let left = first();
    for (let sign = this.take(operators); sign; sign = this.take(operators))
      left = combine(sign as Operator, left, next());
    return left;
  }

  private sum(): Node {
    return this.chain("+-", () => this.chain("*/", () => this.signed(() => this.power())));
  }

  /** As in Excel, 2^3^2 is (2^3)^2. */
  private power(): Node {
    return this.chain(
      "^",
      () => this.primary(),
      () => this.signed(() => this.primary()),
    );
  }

  private signed(operand: () => Node): Node {
    let negative = false;
    for (let sign = this.take("+-"); sign; sign = this.take("+-")) negative = negative !== (sign === "-");
    return negative ? combine("*", -1, operand()) : operand();
  }

  private primary(): Node {
    const digits = this.match(this.semicolons ? NUMBER_WITH_EITHER : NUMBER_WITH_POINT)?.[0];
    if (digits !== undefined) {
      this.decimalComma ||= digits.includes(",");
      return (this.take("%") ? percentOf : Number)(digits.replace(",", "."));
    }
    const node = this.bracketed();
    return this.take("%") ? combine("/", node, 100) : node;
  }

  private bracketed(): Node {
    if (this.take("(")) {
      const inner = this.nested("brackets", () => this.sum());
      if (this.peek() === ",") throw new InvalidInput(`A comma stands inside plain brackets. ${DECIMAL_COMMA_ADVICE}`);
      this.expect(")");
      return inner;
    }
    const opening = this.take("[{");
    if (opening) {
      const items: Node[] = [];
      this.nested("brackets", () => this.separated(opening === "[" ? "]" : "}", () => items.push(this.sum()), items));
      return { kind: "list", items };
    }
    const name = this.name();
    if (name === undefined) throw this.unexpected("a number or a name");
    if (!this.take("(")) return { kind: "name", name };
    const args: Call["args"][number][] = [];
    const tightComma = this.nested("calls", () => this.separated(")", () => args.push(this.argument())));
    return { kind: "call", name, args, tightComma };
  }

  private name(): string | undefined {
    const start = this.position;
    const loose = this.looseNames ? this.match(LOOSE_NAME) : undefined;
    if (!loose) this.position = start;
    return (loose ?? this.match(NAME))?.[0].trim();
  }

  private argument(): Call["args"][number] {
    const start = this.position;
    const name = this.name();
    if (name !== undefined && this.take("=")) return { name, node: this.sum() };
    this.position = start;
    return { node: this.sum() };
  }

  /**
   * Reads items up to `closing`, and refuses commas that read two ways. Tells whether a comma stood between digits.
   * Plain numbers go straight into the `list`.
   */
  private separated(closing: string, item: () => void, list?: Node[]): boolean {
    if (this.take(closing)) return false;
    const start = this.position;
    const seen = new Set<"semicolon" | "comma" | "spaced" | "tight" | "zero-led">();
    for (;;) {
      for (let run; list && (run = this.match(PLAIN_NUMBERS)); seen.add("comma").add("spaced"))
        list.push(...(JSON.parse(`[${run[0].slice(0, -2)}]`) as number[]));
      item();
      const separator = this.take(",;");
      if (!separator) break;
      seen.add(separator === ";" ? "semicolon" : "comma");
      const before = this.text.slice(Math.max(0, this.position - 25), this.position);
      const after = this.text.slice(this.position, this.position + 25);
      if (separator === ";" || !/\d/.test(before.at(-2) ?? "")) continue;
      if (/^ +-?\d/.test(after)) seen.add("spaced");
      else if (/^0\d/.test(after)) seen.add("zero-led");
      else if (/(?:^|[^\d.])\d+,$/.test(before) && /^\d+(?![\d.])|^\d{3}\./.test(after)) seen.add("tight");
    }
    this.expect(closing, `"," or "${closing}"`);
    const mixed = (seen.has("tight") && seen.has("spaced")) || (seen.has("comma") && seen.has("semicolon"));
    if (mixed || seen.has("zero-led") || (this.semicolons && seen.has("tight"))) {
      const text = quote(this.text.slice(start, this.position - 1).trim());
      throw new InvalidInput(`The commas in ${text} can be read in two ways. ${DECIMAL_COMMA_ADVICE}`);
    }
    return seen.has("tight");
  }

  private nested<T>(kind: "calls" | "brackets", parse: () => T): T {
    if (++this.depths[kind] > DEEPEST_NESTING) {
      throw new InvalidInput(`The text nests more than ${DEEPEST_NESTING} deep. Merge some of its steps.`);
    }
    const result = parse();
    this.depths[kind]--;
    return result;
  }
}

function combine(operator: Operator, left: Node, right: Node): Node {
  if (typeof left === "number" && typeof right === "number") return OPERATORS[operator](left, right);
  return { kind: "binary", operator, left, right };
}

/** With `looseNames`, a name before "(" or "=" may hold spaces and hyphens. */
export function parseSyntax(text: string, { looseNames = false } = {}): Node {
  return new Parser(text, looseNames).parse();
}
