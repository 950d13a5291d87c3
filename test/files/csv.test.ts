import { readFileSync } from "node:fs";
import { AmbiguousFile, readSheetFile } from "../../src/files/read";
import { value } from "../support/formula";

const read = (text, options?) => readSheetFile(Buffer.from(text), options);

describe("the example claims give the same losses", () => {
  const clean = readFileSync("examples/claims.csv", "utf8");
  const rows = clean
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));
  const written = (delimiter, spell, header = ["Date", "Loss"]) =>
    [header, ...rows.map(([date, loss]) => [date, spell(Number(loss))])].map((row) => row.join(delimiter)).join("\r\n");
  const inLocale = (locale, currency?) => (loss) =>
    loss.toLocaleString(locale, currency ? { style: "currency", currency } : { useGrouping: false });
  const expected = `empirical(values=[${rows
    .map(([, loss]) => Number(loss))
    .sort((a, b) => a - b)
    .join(", ")}])`;

  test.each([
    ["as they are", clean],
    ["with a byte-order mark", `\ufeff${clean}`],
    ["in UTF-16 with a mark", Buffer.from(`\ufeff${clean}`, "utf16le")],
    ["in big-endian UTF-16 without one", Buffer.from(clean, "utf16le").swap16()],
    [
      "in Windows-1252 with euro signs",
      Buffer.from(written(";", inLocale("de", "EUR"), ["Tag", "Höhe"]).replaceAll("€", "\x80"), "latin1"),
    ],
    ["with old Mac line ends", clean.replaceAll("\n", "\r")],
    ["with doubled carriage returns and a Ctrl-Z", `${clean.replaceAll("\n", "\r\r\n")}\x1a`],
    ["with semicolons and decimal commas", written(";", inLocale("de"))],
    ["with tabs and French thousands", written("\t", inLocale("fr", "EUR"))],
    ["with quoted dollars after a space", written(", ", (loss) => `"${inLocale("en", "USD")(loss)}"`)],
    ["with quoted decimal commas", written(",", (loss) => `"${inLocale("de")(loss)}"`)],
    ["under titles and empty rows", `Claims; all lines, 2020\n\n,\n${clean.replace("\n", "\n\n")}\n\n`],
    ["after a sep= line", `sep=|\n${written("|", String)}`],
  ])("%s", (_, file) => expect(value("=RISK.DIST(B:B)", read(file))).toBe(expected));
});

test.each([
  ["Loss\n1,5\n2,25\n", [["Loss"], [1.5], [2.25]]],
  ["1,5\n2\n", [[1.5], [2]]],
  ["Loss\n1,234.5\n12.25\n", [["Loss"], [1234.5], [12.25]]],
  [
    "Year,Loss\n1980,5\n1981,25\n",
    [
      ["Year", "Loss"],
      [1980, 5],
      [1981, 25],
    ],
  ],
  [
    "a,1.234\nb,5.678",
    [
      ["a", 1.234],
      ["b", 5.678],
    ],
  ],
  ["1,234;0,5\n", [[1.234, 0.5]]],
  [
    "1,fire; water\n2,a; b",
    [
      [1, "fire; water"],
      [2, "a; b"],
    ],
  ],
  ['"two\nlines",#N/A,=1+1,\'12', [["two\nlines", { error: "#N/A", message: "" }, "=1+1", 12]]],
])("%j reads as %j", (text, expected) => expect(read(text)).toEqual(expected));

test.each([
  ['Day,Loss\na,"1,234"\nb,950', "decimal", { point: 1234, comma: 1.234 }],
  ["Day;Loss\na;1.234\nb;950", "decimal", { point: 1.234, comma: 1234 }],
  ["1980,5\n1981,25", "delimiter", { none: 1981.25, comma: 25 }],
  ["Day,Loss\na,1,5\nb,2,5", "delimiter", { comma: 5 }],
])("%j is ambiguous until the option %s settles it", (text, option, readings) => {
  expect(() => read(text)).toThrow(AmbiguousFile);
  expect(() => read(text)).toThrow(expect.objectContaining({ option, choices: Object.keys(readings) }));
  for (const [choice, number] of Object.entries(readings))
    expect(read(text, { [option]: choice })[1].at(-1)).toBe(number);
});

test.each([
  ["an open quote", 'a,1\n"b,2\nc,3', /Row 2 has a quote/],
  ["nothing", "\n\n", /empty/],
  ["a picture", Buffer.of(0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13, 0x49, 0x48, 0x44, 0x52), /not text/],
  ["an old workbook", Buffer.of(0xd0, 0xcf, 0x11, 0xe0, 0), /old \.xls/],
  ["more rows than a sheet", "1\n".repeat(1_048_577), /1048576 rows/],
])("a file with %s is refused with its cause", (_, file, message) => expect(() => read(file)).toThrow(message));

test("a file past the limit is refused before it is read", () => {
  expect(() => readSheetFile(new Uint8Array(101 * 2 ** 20))).toThrow(/100 MB/);
});
