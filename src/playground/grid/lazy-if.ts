// Univer computes both branches of an IF whose condition reads a cell, and so would run a simulation that is not wanted.
import {
  type BaseAstNode,
  type BaseReferenceObject,
  type BaseValueObject,
  Interpreter,
} from "@univerjs/preset-sheets-core";
import type { Spreadsheet } from "./univer";

type Value = ReturnType<BaseAstNode["getValue"]>;
type LazyIf = (node: BaseAstNode, ...rest: unknown[]) => boolean;

/** The value of a range or array of one cell, unless it is text or blank, which Univer's own IF must judge. */
function single(value: Value): Value {
  if (!value?.isReferenceObject() && !value?.isArray()) return value;
  const cells = value as BaseReferenceObject;
  if (cells.getRowCount() * cells.getColumnCount() !== 1) return value;
  const cell: BaseValueObject = cells.getFirstCell();
  return cell.isBoolean() || cell.isNumber() || cell.isError() ? cell : value;
}

export function skipUnusedBranches({ injector }: Spreadsheet): void {
  const interpreter = injector.get(Interpreter) as unknown as { _executeLazyIf: LazyIf };
  const lazyIf = interpreter._executeLazyIf.bind(interpreter);
  interpreter._executeLazyIf = (node, ...rest) => {
    const [condition] = node.getChildren();
    if (condition && !Object.hasOwn(condition, "getValue")) {
      const read = condition.getValue.bind(condition);
      condition.getValue = () => single(read());
    }
    return lazyIf(node, ...rest);
  };
}
