// Gives each declared variable its storage: a place in the state, or scratch.
import type { Expr, Local, Variable } from '../../core/expression.js';
import type { Span } from '../../core/source.js';
import { hasFirstValue, type Type } from '../../core/type.js';
import { all, element, optional, read, unwrapped, use } from '../../semantics/build.js';
import type { Process, Procedure, Slot, Statement } from '../../semantics/checked.js';
import type { Problems } from '../../semantics/problems.js';
import type { ProcessVariable } from '../relation.js';
import type { Block } from '../statement.js';
import { namePoints } from './point-names.js';
import { findPoints, type Points } from './points.js';

/** A variable whose id is not known until all are made. */
type Unnumbered = { -readonly [Key in keyof Variable]: Variable[Key] };

export class Storage {
  readonly shared = new Map<Slot, Variable>();
  readonly scratch = new Map<Slot, Variable>();
  private readonly uses = new Map<string, number>();

  /** A variable with a name that no other has. */
  make(name: string, type: Type, span: Span): Variable {
    const count = (this.uses.get(name) ?? 0) + 1;
    this.uses.set(name, count);
    return { id: -1, name: count === 1 ? name : `${name}#${count}`, type, span };
  }

  /** Calls of a procedure that end within one step never overlap, so all processes share its scratch. */
  scratchFor(procedure: Procedure, slot: Slot): Variable {
    const variable =
      this.scratch.get(slot) ?? this.make(`${procedure.name}.${slot.name}`, clearable(slot.type), slot.span);
    this.scratch.set(slot, variable);
    return variable;
  }
}

export function numberVariables(variables: readonly Variable[]): void {
  variables.forEach((variable: Unnumbered, id) => (variable.id = id));
}

/** A type with a value for "out of scope" that favours no member of a symmetric type. */
function clearable(type: Type): Type {
  return hasFirstValue(type) ? type : optional(type);
}

/** What `stored`, which may have been made clearable, holds while it is in scope. */
export function inScope(stored: Expr, declared: Type): Expr {
  return hasFirstValue(declared) ? stored : unwrapped(stored);
}

/** What a process stores: a variable or parameter, the counter of a `for`, or an index of a var argument. */
type Stored = Slot | Statement | string;

/** One process's part of the state. */
export class ProcessStorage {
  readonly points: Points;
  readonly names: readonly string[];
  readonly location: Variable;
  /** A family's parameter. */
  readonly self: Local | undefined;
  readonly variables = new Map<Stored, ProcessVariable>();
  /** Once the process is lowered, the code that takes it to its first resting point. */
  start: Block = [];
  /** The points that lie inside each procedure and `for`. */
  private readonly scopes = new Map<Procedure | Statement, number[]>();

  constructor(
    readonly process: Process,
    private readonly storage: Storage,
    problems: Problems,
  ) {
    const { head } = process;
    this.self = head.family && { ...head.family.self };
    this.points = findPoints(process, problems);
    this.names = namePoints(this.points.points);
    for (const { slot } of process.variables) {
      this.variables.set(slot, { variable: this.make(slot.name, slot.type, slot.span) });
    }
    this.location = this.make('pc', { kind: 'enum', name: `place of ${head.name}`, values: this.names }, head.span);
    this.points.points.forEach(({ stack, loops }, index) => {
      for (const owner of [...stack.map(({ procedure }) => procedure), ...loops]) {
        if (!this.scopes.has(owner)) this.scopes.set(owner, []);
        this.scopes.get(owner)?.push(index);
      }
    });
    for (const owner of this.scopes.keys()) {
      if ('kind' in owner) continue;
      for (const slot of storedSlotsOf(owner))
        this.scoped(slot, owner, `${owner.name}.${slot.name}`, slot.type, slot.span);
    }
  }

  /** The variable for `key`, which exists at the points inside `owner`. All calls share it. */
  scoped(key: Stored, owner: Procedure | Statement, name: string, type: Type, span: Span, within?: Expr): Variable {
    const stored = this.variables.get(key) ?? {
      variable: this.make(name, clearable(type), span),
      scope: this.scopes.get(owner) ?? [],
      within: within ?? (hasFirstValue(type) ? undefined : all(type, span)),
    };
    this.variables.set(key, stored);
    return stored.variable;
  }

  variableFor(key: Stored): Variable {
    const stored = this.variables.get(key);
    if (!stored) throw new TypeError(`${this.process.head.name} does not store this variable`);
    return stored.variable;
  }

  /** The copy of `variable` that belongs to the process at hand. */
  own(variable: Variable, span: Span): Expr {
    return this.self ? element(read(variable, span), use(this.self, span), span) : read(variable, span);
  }

  private make(name: string, type: Type, span: Span): Variable {
    const whole: Type = this.self ? { kind: 'array', index: this.self.type, element: type } : type;
    return this.storage.make(`${this.process.head.name}.${name}`, whole, span);
  }
}

/** The value parameters and variables of a procedure. */
function storedSlotsOf({ parameters, variables }: Procedure): Slot[] {
  return [...parameters.filter(({ role }) => role !== 'reference'), ...variables.map(({ slot }) => slot)];
}
