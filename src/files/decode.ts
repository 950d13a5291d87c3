import { InvalidInput, quote } from "../core/errors";

export function startsWith(bytes: Uint8Array, ...prefix: number[]): boolean {
  return prefix.every((byte, i) => bytes[i] === byte);
}

/** The encoding that a byte-order mark names, or that the zero bytes of UTF-16 show. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xef, 0xbb, 0xbf)) return "utf-8";
  if (startsWith(bytes, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff)) return "utf-16be";
  const start = bytes.subarray(0, 4096);
  const zerosAt = (parity: number): number => start.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zerosAt(1) > start.length / 4) return "utf-16le";
  return zerosAt(0) > start.length / 4 ? "utf-16be" : undefined;
}

function decodeAs(bytes: Uint8Array, encoding: string): string | undefined {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new InvalidInput(`There is no encoding ${quote(encoding)}. Try utf-8, utf-16le or windows-1252.`);
  }
  try {
    // Unless it streams, Node 20 reads windows-1252 as Latin-1 and loses the euro sign.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/** A file's text, with "\n" line ends. What is not UTF-8 or UTF-16 is Windows-1252; digits are the same in every code page. */
export function decodeText(bytes: Uint8Array, encoding?: string): string {
  const known = encoding ?? markedEncoding(bytes);
  const text = known ? decodeAs(bytes, known) : (decodeAs(bytes, "utf-8") ?? decodeAs(bytes, "windows-1252"));
  if (text === undefined) throw new InvalidInput(`The file is not valid ${known}. Save it again as CSV UTF-8.`);
  // DOS ends a file with Ctrl-Z, and some exports pad it with zeros.
  let end = text.length;
  while (end > 0 && "\0\x1a".includes(text[end - 1])) end--;
  const content = text.slice(0, end);
  if (content.includes("\0"))
    throw new InvalidInput("The file is not text in UTF-8 or UTF-16. Save it as CSV UTF-8 or .xlsx.");
  return content.replace(/^\ufeff+/, "").replace(/\r{1,2}\n|[\r\u0085\u2028]/g, "\n");
}
