import type { Expr, Variable } from '../core/expression.js';
import { BOOL } from '../core/type.js';
import type { Value } from '../core/value.js';
import type { Checked } from '../interpreter/execute.js';
import { initialOutcomes, type Outcome } from '../interpreter/steps.js';
import { constant } from '../ir/analysis/build.js';
import type { Relation } from '../ir/relation.js';
import { contains, rootOf, type Block, type Statement } from '../ir/statement.js';

type Known = (variable: Variable) => Value | undefined;

/**
 * The branches of the initialisation, less some that give a variable another value than the known one. There may be
 * millions of initial states, and the interpreter would take minutes to list them.
 */
export function startsWith(relation: Relation, known: Known, checked?: Checked): Outcome[] {
  const pinned = (block: Block): Block =>
    block.map((statement, i) => {
      if (statement.kind === 'for' || statement.kind === 'scope') return { ...statement, body: pinned(statement.body) };
      const value = finalValue(relation.initial, block.at(i + 1), known);
      return value ? choosingOnly(statement, block[i + 1], value) : statement;
    });
  return initialOutcomes({ ...relation, initial: pinned(relation.initial) }, checked);
}

/** What an initialiser must store, if that is known and nothing else assigns the variable. */
function finalValue(initial: Block, statement: Statement | undefined, known: Known): Expr | undefined {
  if (statement?.kind !== 'assign' || !statement.implicit) return undefined;
  const [target] = statement.targets;
  const variable = rootOf(target);
  const value = known(variable);
  const assignsToo = (other: Statement): boolean =>
    other !== statement && other.kind === 'assign' && other.targets.some((each) => rootOf(each) === variable);
  if (value === undefined || contains(initial, assignsToo)) return undefined;
  const whole = constant(value, variable.type, target.span);
  if (target.kind === 'variable') return whole;
  return target.kind === 'index' && target.base.kind === 'variable' ? { ...target, base: whole } : undefined;
}

/** If `statement` chooses what `assignment` stores, it is left with one candidate at most. */
function choosingOnly(statement: Statement, assignment: Statement, value: Expr): Statement {
  if (statement.kind !== 'choose' || statement.where || assignment.kind !== 'assign') return statement;
  const [{ local, domain }, ...others] = statement.binders;
  const [stored] = assignment.values;
  if (others.length > 0 || stored.kind !== 'local' || stored.local !== local) return statement;
  const { span } = domain;
  return {
    ...statement,
    binders: [{ local, domain: { kind: 'literal', items: [value], type: domain.type, span } }],
    where: { kind: 'binary', operator: 'in', left: value, right: domain, type: BOOL, span },
    ifNone: 'block',
  };
}
