// Writes examples/claims.csv: 1,000 simulated losses over five years, lognormal with a few from a Pareto tail.
import { writeFileSync } from "node:fs";
import { Random } from "../src/core/numeric/random";

const [COUNT, START, DAYS, DAY_MS] = [1000, Date.UTC(2020, 0, 1), 1827, 86_400_000];
const random = new Random(2020);

const loss = (): number =>
  random.uniform() < 0.97 ? Math.exp(7.6 + random.normal()) : 12_000 * random.uniform() ** (-1 / 2.2);
const days = Array.from({ length: COUNT }, () => Math.floor(DAYS * random.uniform())).sort((a, b) => a - b);
const rows = days.map((day) => `${new Date(START + day * DAY_MS).toISOString().slice(0, 10)},${loss().toFixed(2)}`);
writeFileSync("examples/claims.csv", ["Date,Loss", ...rows, ""].join("\n"));
