import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { isError, type Matrix } from "../../cells/cell";
import { type FunctionInfo, NAMESPACE, usageOf } from "../../cells/signature";
import { NotDefined } from "../../core/errors";
import { evaluateFormula } from "../../formula/evaluate";
import { type Call } from "../compute";
import { useComputed } from "../use-computed";
import { usePane } from "../context";
import { counted, formatCell, shortenNumbers } from "../format";
import { Button } from "../parts/controls";
import { Outcome } from "../parts/outcome";
import { sizeOf } from "../sheet/places";

/** It is loaded when the first formula is shown. */
let typesetter: typeof import("temml").default | undefined;

const ROWS_PREVIEWED = 8;
const [LARGEST_MATH, SMALLEST_MATH] = [15, 11];

/** Inline mathematics breaks into lines, which a narrow pane needs; \displaystyle keeps its fractions large. */
function Mathematics({ latex }: { latex: string }): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const [temml, setTemml] = useState(typesetter);
  useEffect(() => {
    import(/* webpackChunkName: "mathematics" */ "temml").then(
      (loaded) => setTemml((typesetter = loaded.default)),
      () => holder.current?.replaceChildren(latex),
    );
  }, []);
  useLayoutEffect(() => {
    if (!temml) return;
    const parts = latex.replace(/\\\\|\\q?quad\b/g, (found) => (found === "\\\\" ? found : "\n")).split("\n");
    const whole =
      /\\begin|\\left/.test(latex) &&
      parts.some((part) => part.split(/\\begin|\\left/).length !== part.split(/\\end|\\right/).length);
    holder.current!.replaceChildren(
      ...(whole ? [latex] : parts).map((part) => {
        const line = document.createElement("div");
        temml.render(`\\displaystyle ${part}`, line, { wrap: "tex" });
        return line;
      }),
    );
    // A wide fraction cannot break, so it shrinks; past the smallest size it scrolls.
    const box = holder.current!;
    for (let size = LARGEST_MATH; size >= SMALLEST_MATH; size--) {
      box.style.fontSize = `${size}px`;
      if (box.scrollWidth <= box.clientWidth) break;
    }
  }, [latex, temml]);
  return <div class="rk-math" ref={holder} role="group" aria-label="Formula" tabIndex={0} />;
}

function Preview({ cells }: { cells: Matrix }): JSX.Element {
  return (
    <>
      <div class="rk-preview" role="group" aria-label="Result of the example" tabIndex={0}>
        <table>
          <tbody>
            {cells.slice(0, ROWS_PREVIEWED).map((row, i) => (
              <tr key={i}>
                {row.map((cell, j) => (
                  <td key={j} class={typeof cell === "number" ? "rk-number" : undefined}>
                    {typeof cell === "string" ? shortenNumbers(cell) : formatCell(cell, 6)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {cells.length > ROWS_PREVIEWED && <p class="rk-hint">and {counted(cells.length - ROWS_PREVIEWED, "more row")}</p>}
    </>
  );
}

async function evaluate(call: Call, formula: string): Promise<Matrix> {
  const result = await evaluateFormula(formula, { call: async (name, args) => ({ value: await call(name, ...args) }) });
  if (isError(result)) throw new NotDefined(result.message);
  return result.value;
}

export function FunctionHelp({ info, onBack }: { info: FunctionInfo; onBack(): void }): JSX.Element {
  const { sheet, perform } = usePane();
  const title = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => title.current!.focus(), [info]);
  // The result is shown, and its size tells how much room the example needs.
  const result = useComputed((call) => evaluate(call, info.example), [info]);
  const insert = async (): Promise<string> =>
    `Inserted in ${await sheet.insert(info.example, sizeOf({ value: result.value! }))}.`;
  return (
    <>
      <article class="rk-scroll" onKeyDown={(event) => event.key === "Escape" && onBack()}>
        <div class="rk-stack">
          <div class="rk-back">
            <Button look="quiet" icon="back" onClick={onBack}>
              All functions
            </Button>
          </div>
          <h2 class="rk-title" ref={title} tabIndex={-1}>
            {NAMESPACE}.{info.name}
          </h2>
          <p>{info.description}</p>
          <Mathematics latex={info.math} />
        </div>
        <section class="rk-stack">
          <h3>Example</h3>
          <code class="rk-code">{info.example}</code>
          <Outcome of={result}>{(cells) => <Preview cells={cells} />}</Outcome>
        </section>
        <section class="rk-stack">
          <h3>Arguments</h3>
          <code class="rk-code">{usageOf(info)}</code>
          <dl class="rk-arguments">
            {info.parameters.map(({ name, description, optional }) => (
              <div key={name}>
                <dt>
                  <code>{name}</code> {optional && <span class="rk-hint">optional</span>}
                </dt>
                <dd>{description}</dd>
              </div>
            ))}
          </dl>
          {info.columns && <p class="rk-hint">Returns a table: {info.columns.join(", ")}.</p>}
        </section>
        {info.remarks && (
          <section class="rk-stack">
            <h3>Remarks</h3>
            <p>{info.remarks}</p>
          </section>
        )}
      </article>
      <footer class="rk-actions">
        <Button look="primary" icon="insert" disabled={!result.value} onClick={() => perform(insert)}>
          Insert example
        </Button>
        <a class="rk-button rk-button-quiet" href={`help/${info.name}.html`} target="_blank">
          In the manual
        </a>
      </footer>
    </>
  );
}
