import { showValue } from './show-value.js';
import type { Span } from './source.js';
import { showType, type Type } from './type.js';
import { conforms, type Value } from './value.js';

/** An error of the spec that shows only in some state, such as an index out of range. */
export class RuntimeError extends Error {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }
}

/** Returns `value` if it conforms to `type`. `what` names the place that is to hold it. */
export function narrow(value: Value, type: Type, what: string, span: Span): Value {
  if (conforms(value, type)) return value;
  throw new RuntimeError(`${what} would be ${showValue(value, type)}, which is outside ${showType(type)}`, span);
}
