// Unrolls the quantifiers of temporal formulas.
import { Map as ValueMap, type Set } from 'immutable';
import type { Binder, Expr, Local } from '../../core/expression.js';
import { showValue } from '../../core/show-value.js';
import { textOf, type Span } from '../../core/source.js';
import { showType } from '../../core/type.js';
import { ascending, type Value } from '../../core/value.js';
import { counted } from '../../core/wording.js';
import { constant, isTruth, letIn } from '../../semantics/build.js';
import type * as checked from '../../semantics/checked.js';
import { valueOf } from '../../semantics/constant-value.js';
import { freeLocals } from '../../semantics/dependence.js';
import { MAX_FORMULA_SIZE } from '../../semantics/limits.js';
import type { Formula, Instantiation, PropertyOf } from '../property.js';
import { lowerExpr } from './expressions.js';
import { newFrame, type Lowering } from './lowering.js';

/** Lowers `expr` for given values of the names that are bound around it. */
export function instantiate(lowering: Lowering, expr: Expr, bindings: Instantiation): Expr {
  const frame = newFrame(lowering);
  for (const { local, value } of bindings) frame.meanings.set(local, (span) => constant(value, local.type, span));
  const body = lowerExpr(frame, expr);
  if (body.kind === 'constant') return body;
  // The values are already in place. The lets say what they are to whoever shows the expression.
  return usedBy(expr, bindings).reduceRight(
    (inner: Expr, { local, value }) => letIn(local, constant(value, local.type, expr.span), inner),
    body,
  );
}

function usedBy(expr: Expr, bindings: Instantiation): Instantiation {
  return bindings.filter(({ local }) => freeLocals(expr).includes(local));
}

export function instancesOf(
  lowering: Lowering,
  root: checked.Formula,
  span: Span,
): PropertyOf<'property'>['instances'] {
  const atoms = new Map<string, Formula>();
  let size = 0;

  function count(): void {
    if (++size <= MAX_FORMULA_SIZE) return;
    const message = `with its quantifiers unrolled, this formula has over ${counted(MAX_FORMULA_SIZE, 'part')}`;
    lowering.context.problems.fail('formula-too-large', message, span);
  }

  function extensions({ local, domain }: Binder, bindings: Instantiation): Instantiation[] {
    count();
    const locals = ValueMap(bindings.map((binding): [Local, Value] => [binding.local, binding.value]));
    const members = ascending(valueOf(lowering.context, domain, locals) as Set<Value>);
    return members.map((value) => [...bindings, { local, value }]);
  }

  /** Within one property, the same text with the same values for its names is the same atom. */
  function atom(expr: Expr, bindings: Instantiation): Formula {
    const values = usedBy(expr, bindings).map(({ local: { name, type }, value }) => [
      name,
      showType(type),
      showValue(value, type),
    ]);
    const key = JSON.stringify([textOf(expr.span), values]);
    const formula = atoms.get(key) ?? { kind: 'atom', atom: instantiate(lowering, expr, bindings) };
    atoms.set(key, formula);
    return formula;
  }

  function unroll(formula: checked.Formula, bindings: Instantiation): Formula {
    count();
    switch (formula.kind) {
      case 'atom':
        return atom(formula.atom, bindings);
      case 'not':
      case 'always':
      case 'eventually':
        return { kind: formula.kind, operand: unroll(formula.operand, bindings) };
      case 'forall':
      case 'exists': {
        const operands = extensions(formula.binder, bindings).map((inner) => unroll(formula.body, inner));
        return { kind: formula.kind === 'forall' ? 'and' : 'or', operands };
      }
      default: {
        const { kind } = formula;
        const left = unroll(formula.left, bindings);
        // As in an expression, a constant on the left may guard a right side that would fail, such as a[i + 1].
        const connective = kind === 'and' || kind === 'or' || kind === 'implies';
        if (connective && left.kind === 'atom' && isTruth(left.atom, kind === 'or')) {
          return { kind: kind === 'and' ? 'or' : 'and', operands: [] };
        }
        const right = unroll(formula.right, bindings);
        return kind === 'and' || kind === 'or' ? { kind, operands: [left, right] } : { kind, left, right };
      }
    }
  }

  function split(formula: checked.Formula, bindings: Instantiation): PropertyOf<'property'>['instances'] {
    if (formula.kind !== 'forall') return [{ bindings, formula: unroll(formula, bindings) }];
    return extensions(formula.binder, bindings).flatMap((inner) => split(formula.body, inner));
  }

  return split(root, []);
}
