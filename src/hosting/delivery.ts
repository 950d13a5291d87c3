// Sends a file compressed, and not at all if the browser still has it.
import { createHash } from "node:crypto";
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from "node:http";
import { Readable, type Transform } from "node:stream";
import { constants, createBrotliCompress, createGzip } from "node:zlib";

/** The build ends a script's address with a digest of its content, so what is there never changes. */
const DIGEST_ADDRESS = /\.(js|css)\?[\da-f]{8}$/;
const COMPRESSIBLE = /^text\/|json|\/(svg\+)?xml/;

const ENCODINGS: Readonly<Record<string, () => Transform>> = {
  // Higher qualities take seconds for the playground's script.
  br: () =>
    createBrotliCompress({ flush: constants.BROTLI_OPERATION_FLUSH, params: { [constants.BROTLI_PARAM_QUALITY]: 5 } }),
  gzip: () => createGzip(),
};

/** A large file is compressed in pieces, so that the first is on its way while the others are made. */
const PIECE_BYTES = 2 ** 18;

function* piecesOf(content: Buffer): Iterable<Buffer> {
  for (let at = 0; at < content.length; at += PIECE_BYTES) yield content.subarray(at, at + PIECE_BYTES);
}

/** By encoding and path, so that a rebuilt file takes the place of the old one. */
const compressed = new Map<string, { tag: string; body: Buffer }>();

export function deliver(
  { url = "", headers }: IncomingMessage,
  response: ServerResponse,
  content: Buffer | string,
  own: OutgoingHttpHeaders,
): void {
  const tag = `W/"${createHash("sha1").update(content).digest("base64url")}"`;
  const caching = DIGEST_ADDRESS.test(url) && { "Cache-Control": "max-age=31536000, immutable" };
  const common = { ...own, ...caching, ETag: tag, Vary: "Accept-Encoding" };
  if (headers["if-none-match"]?.includes(tag)) return void response.writeHead(304, common).end();
  const accepted = String(headers["accept-encoding"])
    .split(",")
    .map((item) => item.trim().replace(/;\s*q=(?!0(\.0*)?$).*/, ""));
  const encoding =
    COMPRESSIBLE.test(String(own["Content-Type"])) && Object.keys(ENCODINGS).find((name) => accepted.includes(name));
  if (!encoding) return void response.writeHead(200, common).end(content);
  const key = `${encoding} ${url.split("?")[0]}`;
  response.writeHead(200, { ...common, "Content-Encoding": encoding });
  if (compressed.get(key)?.tag === tag) return void response.end(compressed.get(key)!.body);
  const parts: Buffer[] = [];
  Readable.from(piecesOf(Buffer.from(content)))
    .pipe(ENCODINGS[encoding]())
    .on("data", (part: Buffer) => (parts.push(part), response.write(part)))
    .on("error", () => response.destroy())
    .on("end", () => (compressed.set(key, { tag, body: Buffer.concat(parts) }), response.end()));
}
