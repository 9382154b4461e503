import { childrenOf, type Definition, type Expr, type Local, type Variable } from '../../core/expression.js';
import { INT } from '../../core/type.js';
import type { Process, Relation } from '../relation.js';
import { blocksOf, type Block, type Statement } from '../statement.js';
import { keyOf, outside, sameKey, type Key } from './keys.js';
import { asLocationTest, EVERYWHERE, pointsGiven, type Points } from './locations.js';
import { expressionsOf, partsIn } from './walk.js';

/** A read or a write that may happen. */
export interface Access {
  readonly variable: Variable;
  /** The indices and fields that lead to the part that is touched. */
  readonly path: readonly Key[];
  /** `write part` leaves some of the old value in place. */
  readonly mode: 'read' | 'write' | 'write part';
  /** For a variable of a process: where that process rests whenever this happens. */
  readonly at: Points;
  /** For a location: the read tells only whether it is among these points. */
  readonly tests?: Points;
  /** It is of the state after a step, about which the conditions around the prime say nothing. */
  readonly primed?: boolean;
}

/** Finds what expressions and statements read and write. */
export class Accesses {
  readonly processes: readonly Process[];
  private readonly owners = new Map<Variable, Process>();
  private readonly summaries = new Map<Definition, readonly Access[] | 'pending'>();

  /** `checked` names the properties whose `assert`s are evaluated. */
  constructor(
    relation: Relation,
    readonly checked: ReadonlySet<string>,
  ) {
    this.processes = relation.agents.filter((agent) => agent.kind === 'process');
    for (const process of this.processes) {
      for (const { variable } of process.variables) this.owners.set(variable, process);
    }
  }

  ownerOf(variable: Variable): Process | undefined {
    return this.owners.get(variable);
  }

  ofBlock(block: Block): Access[] {
    const named = new Map<Local, Key>();
    const resolve = (key: Key): Key => {
      if (!key || named.size === 0) return key;
      const used = partsIn([key]).flatMap((part) => (part.kind === 'local' && named.has(part.local) ? part.local : []));
      const values = used.map((local) => named.get(local));
      return outside(key, used, values);
    };
    return block.flatMap((statement) => {
      const own = [...this.ofStatement(statement), ...blocksOf(statement).flatMap((inner) => this.ofBlock(inner))];
      const resolved = own.map((access) => ({ ...access, path: access.path.map(resolve) }));
      if (statement.kind === 'let') named.set(statement.local, resolve(keyOf(statement.value)));
      return resolved;
    });
  }

  /** Of the statement itself, not of the blocks inside it. */
  ofStatement(statement: Statement): Access[] {
    if (statement.kind === 'assert' && !this.checked.has(statement.property)) return [];
    if (statement.kind !== 'assign') return this.ofAll(expressionsOf(statement));
    return [...this.ofAll(statement.values), ...statement.targets.flatMap((target) => this.ofTarget(target))];
  }

  ofAll(expressions: readonly Expr[]): Access[] {
    return expressions.flatMap((expr) => this.of(expr));
  }

  private of(expr: Expr): readonly Access[] {
    const place = placeOf(expr);
    if (place) return [read(place.variable, place.path), ...this.ofAll(place.indices)];
    const test = asLocationTest(expr, this.processes);
    if (test) {
      const members = test.member ? [test.member] : [];
      return [{ ...read(test.process.location, members.map(keyOf)), tests: test.trueAt }, ...this.ofAll(members)];
    }
    if (expr.kind === 'binary' && ['and', 'or', 'implies'].includes(expr.operator)) {
      return [...this.of(expr.left), ...this.given(expr.left, expr.operator !== 'or', expr.right)];
    }
    switch (expr.kind) {
      case 'if': {
        const { condition, then, otherwise } = expr;
        return [
          ...this.of(condition),
          ...this.given(condition, true, then),
          ...this.given(condition, false, otherwise),
        ];
      }
      case 'let':
        return [...this.of(expr.value), ...leave(this.of(expr.body), [expr.local], [expr.value])];
      case 'primed':
        return this.of(expr.operand).map((access) => ({ ...access, primed: true }));
      case 'call': {
        const { definition, args } = expr;
        return [...this.ofAll(args), ...leave(this.summary(definition), definition.parameters, args)];
      }
      default:
        return leave(this.ofAll(childrenOf(expr)), boundBy(expr));
    }
  }

  /** The reads of an expression that is evaluated only where `condition` has the value `truth`. */
  private given(condition: Expr, truth: boolean, expr: Expr): Access[] {
    return this.of(expr).map((access) => {
      const owner = this.ownerOf(access.variable);
      if (!owner || access.primed) return access;
      return { ...access, at: access.at & pointsGiven(condition, truth, owner, access.path[0]) };
    });
  }

  private summary(definition: Definition): readonly Access[] {
    const known = this.summaries.get(definition);
    if (known === 'pending') {
      const variables = partsIn([definition.body]).flatMap((part) => (part.kind === 'variable' ? [part.variable] : []));
      return variables.map((variable) => ({ ...read(variable, []), primed: true }));
    }
    if (known) return known;
    this.summaries.set(definition, 'pending');
    const summary = distinct(this.of(definition.body));
    this.summaries.set(definition, summary);
    return summary;
  }

  private ofTarget(target: Expr): Access[] {
    const place = placeOf(target);
    if (place) return [{ ...read(place.variable, place.path), mode: 'write' }, ...this.ofAll(place.indices)];
    // Inside a sequence or an optional, whether the target exists depends on the old value.
    const [container] = childrenOf(target);
    const [write] = this.ofTarget(container);
    return [{ ...write, mode: 'write part' }, ...this.of(target)];
  }
}

function read(variable: Variable, path: readonly Key[]): Access {
  return { variable, path, mode: 'read', at: EVERYWHERE };
}

/** A variable, or a part of one that is reached through arrays and records. */
function placeOf(expr: Expr): { variable: Variable; path: Key[]; indices: Expr[] } | undefined {
  if (expr.kind === 'variable') return { variable: expr.variable, path: [], indices: [] };
  if (expr.kind !== 'field' && (expr.kind !== 'index' || expr.base.type.kind !== 'array')) return undefined;
  const base = placeOf(expr.base);
  const index: Expr =
    expr.kind === 'index' ? expr.index : { kind: 'constant', value: expr.field, type: INT, span: expr.span };
  return base && { variable: base.variable, path: [...base.path, keyOf(index)], indices: [...base.indices, index] };
}

function boundBy(expr: Expr): Local[] {
  if ('binder' in expr) return [expr.binder.local];
  if (expr.kind === 'comprehension') return expr.binders.map(({ local }) => local);
  return expr.kind === 'tabulate' ? [expr.local] : [];
}

/** The accesses as seen from outside the scope of some locals. */
function leave(accesses: readonly Access[], locals: readonly Local[], values: readonly Expr[] = []): readonly Access[] {
  if (locals.length === 0) return accesses;
  const keys = values.map(keyOf);
  return accesses.map((access) => ({ ...access, path: access.path.map((key) => outside(key, locals, keys)) }));
}

/** Without repeats, so that the summary of a `def` does not double with each that it calls twice. */
function distinct(accesses: readonly Access[]): Access[] {
  const kept = new Map<string, Access[]>();
  for (const access of accesses) {
    const { variable, path, at, tests, primed } = access;
    const signature = [variable.id, path.length, at, tests, primed].join();
    const alike = kept.get(signature) ?? [];
    if (alike.some((other) => other.path.every((key, i) => key === path[i] || sameKey(key, path[i])))) continue;
    kept.set(signature, [...alike, access]);
  }
  return [...kept.values()].flat();
}
