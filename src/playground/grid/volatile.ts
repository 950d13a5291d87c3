// Univer draws RAND() anew in every calculation, also in the one that fetches a result. RISK.X(RAND()) would then ask
// for a new result for ever. So such functions keep their values until the user changes something.
import { type BaseFunction, IFunctionService } from "@univerjs/preset-sheets-core";
import { keyOfPlace } from "./calls";
import { placeOf } from "./functions";
import type { Spreadsheet } from "./univer";
import { argumentOf } from "./values";

const VOLATILE = ["RAND", "RANDARRAY", "RANDBETWEEN", "NOW"];

export interface Volatiles {
  startRound(): void;
  renew(): void;
}

export function holdVolatiles({ injector }: Spreadsheet): Volatiles {
  const values = new Map<string, ReturnType<BaseFunction["calculate"]>[]>();
  /** How often each has been asked for in this round: RAND() + RAND() takes two. */
  const uses = new Map<string, number>();
  for (const name of VOLATILE) {
    const executor = injector.get(IFunctionService).getExecutor(name)!;
    const calculate = executor.calculate.bind(executor);
    executor.calculate = (...args) => {
      const key = JSON.stringify([keyOfPlace(placeOf(executor)), name, args.map(argumentOf)]);
      const [held, use] = [values.get(key) ?? [], uses.get(key) ?? 0];
      values.set(key, held);
      uses.set(key, use + 1);
      return (held[use] ??= calculate(...args));
    };
  }
  return { startRound: () => uses.clear(), renew: () => values.clear() };
}
