// Univer's IF differs from Excel's in two ways. It computes both branches if the condition reads a cell, and so would run
// a simulation that is not wanted. And of a range it takes only the cell in the formula's own row, as Excel once did.
import {
  type BaseAstNode,
  type BaseReferenceObject,
  type BaseValueObject,
  IFunctionService,
  Interpreter,
} from "@univerjs/preset-sheets-core";
import type { Spreadsheet } from "./univer";

type Value = ReturnType<BaseAstNode["getValue"]>;

interface LazyInterpreter {
  _executeLazyIf(node: BaseAstNode, ...rest: unknown[]): boolean;
  _toLazyIfSelectedValue(value: Value, node: BaseAstNode): Value;
}

function sizeOf(value: Value): number | undefined {
  const cells = value as BaseReferenceObject;
  return value?.isReferenceObject() || value?.isArray() ? cells.getRowCount() * cells.getColumnCount() : undefined;
}

/** The value of a range or array of one cell, unless it is text or blank, which Univer's own IF must judge. */
function single(value: Value): Value {
  if (sizeOf(value) !== 1) return value;
  const cell: BaseValueObject = (value as BaseReferenceObject).getFirstCell();
  return cell.isBoolean() || cell.isNumber() || cell.isError() ? cell : value;
}

export function repairIf({ injector }: Spreadsheet): void {
  const interpreter = injector.get(Interpreter) as unknown as LazyInterpreter;
  const lazyIf = interpreter._executeLazyIf.bind(interpreter);
  interpreter._executeLazyIf = (node, ...rest) => {
    const [condition] = node.getChildren();
    if (condition && !Object.hasOwn(condition, "getValue")) {
      const read = condition.getValue.bind(condition);
      condition.getValue = () => single(read());
    }
    return lazyIf(node, ...rest);
  };
  const selected = interpreter._toLazyIfSelectedValue.bind(interpreter);
  interpreter._toLazyIfSelectedValue = (value, node) => {
    if ((sizeOf(value) ?? 1) === 1) return selected(value, node);
    return value!.isReferenceObject() ? (value as BaseReferenceObject).toArrayValueObject() : value;
  };
  Object.assign(injector.get(IFunctionService).getExecutor("IF")!, { _isCurrentArrayFormula: () => true });
}
