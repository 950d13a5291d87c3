/** As in manifest.xml. A saved workbook finds the add-in by these. */
export const ADDIN = { id: "18a5d7d0-f40b-4d21-bad5-cdd46c5bd6f8", version: "1.0.0.0" } as const;

/** The address in manifest.xml and functions.json, which serving or hosting at another one replaces. */
export const DEVELOPMENT_URL = "https://localhost:3000/";
