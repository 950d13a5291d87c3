// The build puts this in place of franc, whose 170 kB Univer uses only to choose a dictionary for hyphenation.
export const franc = (): string => "und";
