/** Text from a word processor or a web page, with its minus, times and division signs and its spaces made plain. */
export function plainText(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return text
    .replace(/\p{Cf}/gu, "")
    .replace(/\s/g, " ")
    .replace(/[\p{Pd}−]/gu, "-")
    .replace(/[×·⋅∗]/g, "*")
    .replace(/[÷⁄∕]/g, "/")
    .replace(/[！-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0));
}

/** `digits` (such as "1.5e3") divided by 100 in decimal, so that 0.7% is the same double as 0.007. */
export function percentOf(digits: string): number {
  const [mantissa, exponent = "0"] = digits.toLowerCase().split("e");
  return Number(`${mantissa}e${Number(exponent) - 2}`);
}
