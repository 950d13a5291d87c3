// The nodes of a compiled expression in x and a.
import { type Operator, OPERATORS, UNARY_FUNCTIONS } from "../text/arithmetic";
import { type SignedLog, SIGNED_LOG_FUNCTIONS, SIGNED_LOG_OPERATORS, toSignedLog } from "./signed-log";

export interface Term {
  /** How many operations one evaluation takes. */
  readonly size: number;
  at(x: number, a?: number): number;
  /** The value's sign and the logarithm of its size, for values beyond the range of a double. */
  logAbs(x: number, a?: number): SignedLog;
  /** The derivative in a. */
  slope(): Term;
}

export function constant(value: number): Term {
  const signed = toSignedLog(value);
  return { size: 1, at: () => value, logAbs: () => signed, slope: () => ZERO };
}

export const ZERO = constant(0);
const ONE = constant(1);

export const FIRST_VARIABLE: Term = { size: 1, at: (x) => x, logAbs: toSignedLog, slope: () => ZERO };
export const SECOND_VARIABLE: Term = {
  size: 1,
  at: (_, a = NaN) => a,
  logAbs: (_, a = NaN) => toSignedLog(a),
  slope: () => ONE,
};

/** Plain arithmetic is the more accurate where it stays in range, so logarithms take over only beyond it. */
function withLogs(at: Term["at"], inLogs: Term["logAbs"]): Pick<Term, "at" | "logAbs"> {
  return {
    at,
    logAbs: (x, a) => {
      const logged = inLogs(x, a);
      if (Math.abs(logged.log) > 690 && logged.sign !== 0) return logged;
      const plain = toSignedLog(at(x, a));
      return Math.abs(plain.log - logged.log) < 1e-6 || (logged.sign === 0 && plain.log < Infinity) ? plain : logged;
    },
  };
}

/** A derivative times a factor, and a sum of two, without the parts that are known to be 0. */
const chain = (slope: Term, factor: Term): Term =>
  slope === ZERO ? ZERO : slope === ONE ? factor : binary("*", slope, factor);
const plus = (left: Term, right: Term): Term =>
  left === ZERO ? right : right === ZERO ? left : binary("+", left, right);
const negated = (term: Term): Term => chain(term, constant(-1));

const PARTIALS: Readonly<Record<Operator, (left: Term, right: Term, whole: Term) => [Term, Term]>> = {
  "+": () => [ONE, ONE],
  "-": () => [ONE, negated(ONE)],
  "*": (left, right) => [right, left],
  "/": (_, right, whole) => [binary("/", ONE, right), negated(binary("/", whole, right))],
  "^": (left, right, whole) => [
    binary("*", right, binary("^", left, binary("-", right, ONE))),
    binary("*", whole, unary("ln", left)),
  ],
};

export function binary(operator: Operator, left: Term, right: Term): Term {
  const [apply, applyToLogs] = [OPERATORS[operator], SIGNED_LOG_OPERATORS[operator]];
  const whole: Term = {
    size: left.size + right.size + 1,
    ...withLogs(
      (x, a) => apply(left.at(x, a), right.at(x, a)),
      (x, a) => applyToLogs(left.logAbs(x, a), right.logAbs(x, a)),
    ),
    slope: () => {
      const [byLeft, byRight] = PARTIALS[operator](left, right, whole);
      return plus(chain(left.slope(), byLeft), chain(right.slope(), byRight));
    },
  };
  return whole;
}

const DERIVATIVES: Readonly<Record<string, (inner: Term, whole: Term) => Term>> = {
  exp: (_, whole) => whole,
  ln: (inner) => binary("/", ONE, inner),
  log10: (inner) => binary("/", constant(Math.LOG10E), inner),
  sqrt: (_, whole) => binary("/", constant(0.5), whole),
  abs: (inner) => choice(inner, ONE, negated(ONE)),
};

/** `name` is one of `UNARY_FUNCTIONS`. */
export function unary(name: string, inner: Term): Term {
  const apply = UNARY_FUNCTIONS.get(name)!;
  const whole: Term = {
    size: inner.size + 1,
    ...withLogs(
      (x, a) => apply(inner.at(x, a)),
      (x, a) => SIGNED_LOG_FUNCTIONS[name](inner.logAbs(x, a), inner.at(x, a)),
    ),
    slope: () => chain(inner.slope(), DERIVATIVES[name](inner, whole)),
  };
  return whole;
}

/** One term where `test` is above 0, and another elsewhere. */
function choice(test: Term, above: Term, otherwise: Term): Term {
  if (above === otherwise) return above;
  return {
    size: test.size + Math.max(above.size, otherwise.size),
    at: (x, a) => (test.at(x, a) > 0 ? above : otherwise).at(x, a),
    logAbs: (x, a) => (test.logAbs(x, a).sign > 0 ? above : otherwise).logAbs(x, a),
    slope: () => choice(test, above.slope(), otherwise.slope()),
  };
}

/** The larger of two terms, or the smaller. */
export function extreme(left: Term, right: Term, larger: boolean): Term {
  const pick = larger ? Math.max : Math.min;
  return {
    size: left.size + right.size + 1,
    at: (x, a) => pick(left.at(x, a), right.at(x, a)),
    logAbs: (x, a) => {
      const [first, second] = [left.logAbs(x, a), right.logAbs(x, a)];
      const { sign } = SIGNED_LOG_OPERATORS["-"](first, second);
      if (Number.isNaN(sign)) return toSignedLog(NaN);
      return sign > 0 === larger ? first : second;
    },
    slope: () => choice(larger ? binary("-", left, right) : binary("-", right, left), left.slope(), right.slope()),
  };
}

/** The term at `argument(x, a)` in place of x. It has no derivative. */
export function substituted(term: Term, argument: (x: number, a: number) => number): Term {
  return {
    size: term.size + 1,
    at: (x, a = NaN) => term.at(argument(x, a)),
    logAbs: (x, a = NaN) => term.logAbs(argument(x, a)),
    slope: () => constant(NaN),
  };
}
