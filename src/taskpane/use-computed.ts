import { useEffect, useRef, useState } from "preact/hooks";
import { isError } from "../cells/cell";
import { NotDefined } from "../core/errors";
import { type Call, messageOf } from "./compute";
import { usePane } from "./context";

/** Lets typing and dragging settle before work starts. */
const SETTLE_MS = 60;

export interface Computed<T> {
  /** While `busy`, still that of the inputs before. */
  readonly value?: T;
  readonly error?: string;
  readonly busy: boolean;
}

/**
 * Computes anew when `inputs` change, and cancels the work for the old ones. Without `compute` there is no value.
 * The first inputs, and those that are themselves computed, have settled and need no `delay`.
 */
export function useComputed<T>(
  compute: ((call: Call) => Promise<T>) | undefined,
  inputs: readonly unknown[],
  delay = SETTLE_MS,
): Computed<T> {
  const { engine } = usePane();
  const [last, setLast] = useState<{ inputs?: readonly unknown[]; value?: T; error?: string }>({});
  const isFirst = useRef(true);
  useEffect(() => {
    if (!compute) return setLast({});
    const controller = new AbortController();
    const { signal } = controller;
    const call: Call = async (name, ...args) => {
      const result = await engine.call(name, args, { signal });
      if (isError(result)) throw new NotDefined(result.message);
      return result.value;
    };
    const timer = setTimeout(
      async () => {
        const outcome = await compute(call).then(
          (value) => ({ value }),
          (error: unknown) => ({ error: messageOf(error) }),
        );
        if (!signal.aborted) setLast({ inputs, ...outcome });
      },
      isFirst.current ? 0 : delay,
    );
    isFirst.current = false;
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [...inputs, !compute]);
  if (!compute) return { busy: false };
  const busy = !last.inputs?.every((input, i) => Object.is(input, inputs[i]));
  return { value: last.value, error: busy ? undefined : last.error, busy };
}
