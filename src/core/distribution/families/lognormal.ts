// ln X is normal with mean meanlog and standard deviation sdlog.
import { check, checkPositive } from "../../checks";
import { logMillsDrop, logNormalDensity, logNormalSf, normalQuantile, normalSf } from "../../numeric/normal";
import type { Random } from "../../numeric/random";
import { LOG_SQRT_TWO_PI, logRatio } from "../../numeric/special";
import { form, type Law } from "../law";
import { Tail } from "../tail";
import { writeLaw } from "../write";
import { PositiveLaw } from "./positive";
import { leading, momentForms } from "./shared";

export class Lognormal extends PositiveLaw {
  readonly min = 0;
  readonly max = Infinity;
  readonly tail: Tail;
  /** Measuring x against the median keeps the digits that ln x − meanlog would lose in a narrow law. */
  private readonly median: number;
  private readonly logSdlog: number;

  constructor(
    readonly meanlog: number,
    readonly sdlog: number,
  ) {
    super();
    check(
      "meanlog",
      meanlog,
      Math.abs(meanlog) <= 700,
      "from −700 to 700 (it is the mean of ln X; write mean= for that of X)",
    );
    check(
      "sdlog",
      checkPositive("sdlog", sdlog),
      sdlog <= 700,
      "at most 700 (it is the sd of ln X; write sd= for that of X)",
    );
    this.median = Math.exp(meanlog);
    this.logSdlog = Math.log(sdlog);
    // −ln P(Z > z) = z²/2 + ln z + ln √(2π) + o(1).
    this.tail = new Tail([
      { coefficient: leading(0.5 / sdlog / sdlog), logPower: 2 },
      { coefficient: -meanlog / sdlog / sdlog, logPower: 1 },
      { coefficient: 1, logLogPower: 1 },
      { coefficient: 0.5 * (meanlog / sdlog) ** 2 - this.logSdlog + LOG_SQRT_TWO_PI },
    ]);
  }

  protected write(): string {
    return writeLaw("lognormal", { meanlog: this.meanlog, sdlog: this.sdlog });
  }

  protected override computeMean(): number {
    return this.atScore(this.sdlog / 2);
  }

  protected override computeVariance(): number {
    return this.mean * Math.expm1(this.sdlog ** 2) * this.mean;
  }

  override centralMoment(order: number): number {
    if (order === 2) return this.variance;
    const spread = Math.expm1(this.sdlog ** 2);
    return order === 3 ? this.variance * spread * (spread + 3) * this.mean : super.centralMoment(order);
  }

  protected logMoment(order: number): number {
    return order * (this.meanlog + 0.5 * order * this.sdlog * this.sdlog);
  }

  protected override logMomentShare(order: number, x: number): number {
    return logNormalSf(order * this.sdlog - this.score(x));
  }

  private score(x: number): number {
    return x > 0 ? logRatio(x, this.median) / this.sdlog : -Infinity;
  }

  override sf(x: number): number {
    return normalSf(this.score(x));
  }

  override cdf(x: number): number {
    return normalSf(-this.score(x));
  }

  override logSf(x: number): number {
    return logNormalSf(this.score(x));
  }

  logDensity(x: number): number {
    if (x <= 0) return -Infinity;
    return logNormalDensity(this.score(x)) - Math.log(x) - this.logSdlog;
  }

  private atScore(z: number): number {
    const rise = this.sdlog * z;
    return Math.abs(rise) < 700 ? this.median * Math.exp(rise) : Math.exp(this.meanlog + rise);
  }

  override quantile(p: number): number {
    return this.atScore(normalQuantile(p));
  }

  override upperQuantile(q: number): number {
    return this.atScore(-normalQuantile(q));
  }

  /** E X·P(Z > z − sdlog) − x·P(Z > z), which cancels in that form. */
  override logStopLoss(x: number): number {
    if (x <= 0 || this.score(x) < 0) return Math.log(this.stopLoss(x));
    return this.logMoment(1) + logMillsDrop(this.score(x) - this.sdlog, this.sdlog);
  }

  override stopLoss(x: number): number {
    const z = this.score(x);
    if (z < 0) return this.mean - x + this.shortfall(x);
    // The textbook's difference is twice as quick, and serves while it loses less than a digit.
    const above = z < 6 ? this.mean * normalSf(z - this.sdlog) : 0;
    const atX = x * normalSf(z);
    return atX < 0.9 * above && above < Infinity ? above - atX : Math.exp(this.logStopLoss(x));
  }

  override shortfall(x: number): number {
    if (x <= 0) return 0;
    const z = this.score(x);
    return z > this.sdlog ? x - this.mean + this.stopLoss(x) : Math.exp(Math.log(x) + logMillsDrop(-z, this.sdlog));
  }

  override sample(random: Random): number {
    return this.atScore(random.normal());
  }
}

export const LOGNORMAL: Law = {
  name: "lognormal",
  aliases: ["lnorm"],
  summary: "ln X is normal with mean meanlog and standard deviation sdlog.",
  example: "lognormal(mean=1000, cv=2)",
  forms: [
    form({ meanlog: "number", sdlog: "number" }, ({ meanlog, sdlog }) => new Lognormal(meanlog, sdlog)),
    ...momentForms((mean, cv) => {
      const logVariance = Math.log1p(cv * cv);
      return new Lognormal(Math.log(mean) - logVariance / 2, Math.sqrt(logVariance));
    }),
    form({ mu: "number", sigma: "number" }, ({ mu, sigma }) => new Lognormal(mu, checkPositive("sigma", sigma))),
  ],
};
