// What `ruinkit serve` and `npm start` share.
import { X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { DEVELOPMENT_URL } from "../workbook/addin";
import type { Certificate } from "./server";

export const DEFAULT_PORT = Number(new URL(DEVELOPMENT_URL).port);

/** The certificate for localhost that Microsoft's office-addin-dev-certs has made, unless it has expired. */
export function developmentCertificate(): Certificate | undefined {
  const read = (file: string): Buffer => readFileSync(join(homedir(), ".office-addin-dev-certs", file));
  try {
    const [cert, key] = [read("localhost.crt"), read("localhost.key")];
    return new Date(new X509Certificate(cert).validTo) > new Date() ? { cert, key } : undefined;
  } catch {
    return undefined;
  }
}

export function checkPort(port: number): number {
  if (Number.isInteger(port) && port >= 0 && port <= 65_535) return port;
  throw new Error("The port must be a whole number up to 65535, such as 3000; 0 takes any free one.");
}

export const playgroundNotice = (port: number): string =>
  `Playground, a spreadsheet that needs no Excel:  http://localhost:${port}/playground.html`;

export const uploadNotice = (port: number): string =>
  [
    `Add-in for Excel:  https://localhost:${port}/taskpane.html`,
    "To load it in Excel on the web:",
    `  1. Save http://localhost:${port}/manifest.xml`,
    "  2. In a workbook, choose Home > Add-ins > More Add-ins > My Add-ins > Upload My Add-in, and pick that file.",
    "  3. Type =RISK. in a cell.",
  ].join("\n");

export const CERTIFICATE_NOTICE =
  "The playground needs no certificate, but Excel needs a trusted one for localhost.\n" +
  "To make it, run:  npx office-addin-dev-certs install";

export const STOP_NOTICE = "Only this machine can connect. Press Ctrl+C to stop.";
