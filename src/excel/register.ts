import { isError, type Result } from "../cells/cell";
import type { FunctionInfo } from "../cells/signature";
import type { Engine } from "../engine/engine";
import { catalogue } from "../generated/catalogue";
import { argumentsOf, excelError, excelMatrix } from "./convert";

type Invocation = CustomFunctions.StreamingInvocation<unknown>;

/** Hands each result of the call to `deliver`, until Excel cancels it: after that the cell belongs to another call. */
function run(engine: Engine, info: FunctionInfo, values: unknown[], deliver: (result: Result) => void): void {
  const controller = new AbortController();
  const { signal } = controller;
  // An older functions.json may be cached, so the invocation is found by being last and not by its position.
  (values.at(-1) as Invocation).onCanceled = () => controller.abort();
  const onUpdate = ({ result }: { result: Result }): void => deliver(result);
  void engine.call(info.name, argumentsOf(info, values.slice(0, -1)), { signal, onUpdate }).then((result) => {
    if (!signal.aborted) deliver(result);
  });
}

/** Connects every function of functions.json to the engine. */
export function registerFunctions(engine: Engine): void {
  for (const info of catalogue) {
    const single = (...values: unknown[]): Promise<unknown> =>
      new Promise((resolve, reject) =>
        run(engine, info, values, (result) =>
          isError(result) ? reject(excelError(result)) : resolve(excelMatrix(result.value)),
        ),
      );
    // What a streaming function throws is lost and leaves its cell #BUSY!, so an error is set as its result.
    const streaming = (...values: unknown[]): void =>
      run(engine, info, values, (result) =>
        (values.at(-1) as Invocation).setResult(isError(result) ? excelError(result) : excelMatrix(result.value)),
      );
    CustomFunctions.associate(info.name, info.streaming ? streaming : single);
  }
}
