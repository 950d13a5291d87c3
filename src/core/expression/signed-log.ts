// Arithmetic on numbers held as a sign and a logarithm, which neither overflow nor underflow.
import { logAdd, logSubtract } from "../numeric/elementary";
import type { Operator } from "../text/arithmetic";

/** sign·e^log. Zero has sign 0 and log −∞; what is not a number has NaN in both. */
export interface SignedLog {
  readonly sign: number;
  readonly log: number;
}

export function toSignedLog(value: number): SignedLog {
  return { sign: Math.sign(value), log: Math.log(Math.abs(value)) };
}

function signed(sign: number, log: number): SignedLog {
  if (Number.isNaN(sign) || Number.isNaN(log)) return { sign: NaN, log: NaN };
  return { sign: log === -Infinity ? 0 : sign, log };
}

const valueOf = ({ sign, log }: SignedLog): number => sign * Math.exp(log);

function add(a: SignedLog, b: SignedLog): SignedLog {
  if (Number.isNaN(a.log - b.log) && a.sign !== b.sign) return signed(NaN, NaN);
  const [larger, smaller] = a.log >= b.log ? [a, b] : [b, a];
  return signed(larger.sign, (a.sign * b.sign < 0 ? logSubtract : logAdd)(larger.log, smaller.log));
}

function power(base: SignedLog, logged: SignedLog): SignedLog {
  // The way through a logarithm blurs a whole exponent, which a negative base needs.
  const blurred = valueOf(logged);
  const exponent = Math.abs(blurred - Math.round(blurred)) < 1e-14 * Math.abs(blurred) ? Math.round(blurred) : blurred;
  return exponent === 0
    ? signed(1, 0)
    : signed((base.sign || 1) ** (base.sign < 0 ? exponent : 1), exponent * base.log);
}

export const SIGNED_LOG_OPERATORS: Readonly<Record<Operator, (a: SignedLog, b: SignedLog) => SignedLog>> = {
  "+": add,
  "-": (a, b) => add(a, { sign: -b.sign, log: b.log }),
  "*": (a, b) => signed(a.sign * b.sign, a.log + b.log),
  "/": (a, b) => signed(a.sign * (b.sign || 1), a.log - b.log),
  "^": power,
};

/** Each also gets its argument as a plain number, which is the more accurate where it is finite. */
export const SIGNED_LOG_FUNCTIONS: Readonly<Record<string, (x: SignedLog, plain: number) => SignedLog>> = {
  exp: (x, plain) => signed(1, Number.isFinite(plain) ? plain : valueOf(x)),
  ln: (x) => toSignedLog(x.sign < 0 ? NaN : x.log),
  log10: (x) => toSignedLog(x.sign < 0 ? NaN : x.log / Math.LN10),
  sqrt: (x) => signed(x.sign < 0 ? NaN : 1, x.log / 2),
  abs: (x) => signed(1, x.log),
};
