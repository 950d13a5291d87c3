import { type FunctionInfo, usageOf } from "../../src/cells/signature";

const escaped = (text: string): string => text.replace(/[\\|*<>$]/g, "\\$&");
const link = ({ name }: FunctionInfo): string => `[\`${name}\`](#${name.toLowerCase()})`;

function entry(info: FunctionInfo): string[] {
  const { name, description, math, parameters, columns, streaming, remarks, example } = info;
  const table = columns?.map((column) => `\`${column}\``).join(", ");
  return [
    `### ${name}`,
    `\`${usageOf(info)}\``,
    escaped(description),
    `\`\`\`math\n${math}\n\`\`\``,
    parameters.map((parameter) => `- \`${parameter.name}\`: ${escaped(parameter.description)}`).join("\n"),
    table ? `${streaming ? "Streams" : "Returns"} a table: ${table}.` : "",
    escaped(remarks),
    `\`\`\`excel\n${example}\n\`\`\``,
  ];
}

/** The manual's function reference, as Markdown. */
export function referencePage(catalogue: readonly FunctionInfo[]): string {
  const topics = [...new Set(catalogue.map(({ topic }) => topic))].map((title) => ({
    title,
    functions: catalogue.filter(({ topic }) => topic === title),
  }));
  const blocks = [
    "<!-- Generated from the functions' JSDoc by `npm run reference`. -->",
    "# Function reference",
    "[Arguments and results](input.md) has the conventions that all functions share.",
    topics.map(({ title, functions }) => `- **${title}:** ${functions.map(link).join(", ")}`).join("\n"),
    ...topics.flatMap(({ title, functions }) => [`## ${title}`, ...functions.flatMap(entry)]),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
