// A picture of a terminal, with what the built command prints.
import { escapeMarkup } from "../../src/workbook/markup";
import { runRuinkit } from "./blocks";

const COMMANDS = [
  "ruinkit eval '=RISK.DIST_SUMMARY([Loss])' --sheet examples/claims.csv",
  `ruinkit eval '=RISK.DIST_FIT_DETAILS([Loss], "lognormal")' --sheet examples/claims.csv`,
  "ruinkit help burning cost",
];
const [LETTER, LINE, MARGIN] = [7.85, 19, 16];

function linesOf(command: string): { text: string; colour: string }[] {
  const { stdout, stderr, status } = runRuinkit(command);
  if (status !== 0) throw new Error(`${command}: ${stderr}`);
  return [{ text: `$ ${command}`, colour: "#8ccbff" }, ...stdout.split("\n").map((text) => ({ text, colour: "#eee" }))];
}

export function transcript(): string {
  const lines = COMMANDS.flatMap(linesOf).slice(0, -1);
  const width = Math.ceil(2 * MARGIN + LETTER * Math.max(...lines.map(({ text }) => text.length)));
  const height = 2 * MARGIN + LINE * lines.length;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="monospace" font-size="13">`,
    `<rect width="${width}" height="${height}" rx="6" fill="#1f1f1f"/>`,
    ...lines.map(
      ({ text, colour }, i) =>
        `<text x="${MARGIN}" y="${MARGIN + 14 + LINE * i}" fill="${colour}" xml:space="preserve">${escapeMarkup(text)}</text>`,
    ),
    "</svg>\n",
  ].join("\n");
}
