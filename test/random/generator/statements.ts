import { BOOL, cardinality } from '../../../src/core/type.js';
import { condition } from './conditions.js';
import { binder, binders, nonEmptySet, setOf, stored, value } from './expressions.js';
import { numeral } from './integers.js';
import { placesIn, type Place } from './places.js';
import { bind, canWrite, someType, type Name, type Procedure, type Scope } from './scope.js';

/** Where a statement stands. */
export interface Context {
  readonly bracketed: boolean;
  /** How deep statements may still nest. */
  readonly nesting: number;
  /** Inside a loop, where choices would multiply. */
  readonly repeated?: boolean;
  /** `goto` and `return` statements that are allowed here. */
  readonly jumps: readonly string[];
}

export function indent(text: string): string {
  return text.replace(/^/gm, '  ');
}

export function alternatives(open: 'if' | 'do', arms: readonly string[]): string {
  return `${open} ${arms.join('\n[] ')}\n${open === 'if' ? 'fi' : 'od'}`;
}

export function arm(guard: string, body: string): string {
  return `${guard} ->\n${indent(body)}`;
}

/** Statements with no resting point among them. */
export function straightBlock(outer: Scope, context: Context): string {
  const { dice } = outer;
  let scope = outer;
  const items = dice.times(1, context.nesting > 0 ? 3 : 2, () => {
    if (dice.chance(0.8)) return statement(scope, context);
    const [text, inner] = naming(scope, context);
    scope = inner;
    return `${text};\n${statement(scope, context)}`;
  });
  if (context.jumps.length > 0 && dice.chance(0.07)) items.push(dice.pick(context.jumps));
  return items.join(';\n');
}

function naming(scope: Scope, { bracketed, repeated }: Context): [string, Scope] {
  const { dice } = scope;
  const chooses = !repeated && dice.chance(0.6);
  if (chooses && (bracketed || dice.slips())) {
    const [bound, inner] = binders(scope);
    return [`choose ${bound}${dice.chance(0.4) ? ` where ${condition(inner)}` : ''}`, inner];
  }
  const type = someType(scope);
  const [name, inner] = bind(scope, type);
  return [chooses ? `choose ${name} in ${nonEmptySet(type, scope)}` : `let ${name} = ${value(type, scope)}`, inner];
}

function targetsIn(scope: Scope): Place[] {
  return placesIn(scope).filter(({ root, type, unwrapped }) => root.writable && !unwrapped && canWrite(type, scope));
}

function guarded(guards: readonly string[], text: string): string {
  return guards.length === 0 ? text : alternatives('if', [arm(guards.join(' and '), text), 'else -> skip']);
}

function statement(scope: Scope, context: Context): string {
  const { dice } = scope;
  const { bracketed, repeated } = context;
  const nests = context.nesting > 0;
  const inner = { ...context, nesting: context.nesting - 1 };
  const targets = targetsIn(scope);
  const counters = scope.names.filter(({ type, writable }) => writable && type.kind === 'range');
  const assignment = () => {
    const drawn = dice.times(1, dice.chance(0.25) ? 3 : 1, () => dice.pick(targets));
    const distinct = drawn.filter((place, i) => drawn.findIndex(({ root }) => root === place.root) === i);
    const spelt = distinct.map((place) => place.spell());
    const values = distinct.map(({ type }) => stored(type, scope));
    const guards = spelt.flatMap((place) => place.guards);
    return guarded(guards, `${spelt.map(({ text }) => text).join(', ')} := ${values.join(', ')}`);
  };
  const pick = () => {
    const { type, spell } = dice.pick(targets);
    const { text, guards } = spell();
    return guarded(guards, `${text} :in ${(bracketed ? setOf : nonEmptySet)(type, scope)}`);
  };
  const branching = () => {
    const arms = dice.times(1, repeated ? 1 : 2, () => arm(condition(scope), straightBlock(scope, inner)));
    const last = () => arm(dice.chance(repeated ? 0 : 0.2) ? 'true' : 'else', straightBlock(scope, inner));
    return alternatives('if', dice.slips() ? arms : [...arms, last()]);
  };
  const walk = () => {
    const [bound, body] = binder(scope);
    return `for ${bound} do\n${indent(straightBlock(body, { ...inner, repeated: true }))}\nod`;
  };
  const small = targets.filter(({ root, type }) => type === root.type && cardinality(type) <= 4);
  const perhapsEndless = () => {
    const { root, type } = dice.pick(small);
    return alternatives(
      'do',
      dice.times(1, 2, () => arm(condition(scope), `${root.text} := ${value(type, scope)}`)),
    );
  };
  const call = callIn(scope, bracketed ? ['atomic', 'private'] : ['private']);
  return dice.oneOf(
    [targets.length > 0 && 24, assignment],
    [targets.length > 0 && !repeated && 4, pick],
    [1, () => 'skip'],
    [bracketed && 2, () => `await ${condition(scope)}`],
    [dice.chance(0.4) && 1, () => `assert ${likely(scope)}`],
    [bracketed && dice.chance(0.3) && 1, () => assertion(scope)],
    [nests && 5, branching],
    [nests && !repeated && 3, walk],
    [nests && !repeated && counters.length > 0 && 3, () => countedLoop(dice.pick(counters), scope, inner)],
    [dice.careless && !repeated && small.length > 0 && 2, perhapsEndless],
    [call !== undefined && !repeated && 8, () => `${call?.()}`],
  );
}

/** A `do` that ends, since each of its alternatives raises the counter and nothing else writes it. */
function countedLoop(counter: Name, scope: Scope, context: Context): string {
  const { dice } = scope;
  const { text, type } = counter as Name & { type: { low: number; high: number } };
  const names = scope.names.map((name) => (name === counter ? { ...name, writable: false } : name));
  const body = { ...scope, names };
  const limit = `${text} < ${numeral(Math.min(type.high, type.low + 3))}`;
  const arms = dice.times(1, 2, () => {
    const work = straightBlock(body, { ...context, nesting: 0, repeated: true });
    return arm(dice.chance(0.5) ? limit : `${limit} and ${condition(body)}`, `${text} := ${text} + 1;\n${work}`);
  });
  return `${dice.chance(0.6) ? `${text} := ${numeral(type.low)};\n` : ''}${alternatives('do', arms)}`;
}

/** A condition that is true more often than not. */
export function likely(scope: Scope): string {
  return scope.dice.times(2, 4, () => value(BOOL, scope)).join(' or ');
}

export function assertion(scope: Scope): string {
  return `{ ${scope.dice.chance(0.6) ? `${scope.dice.fresh('Holds')}: ` : ''}${likely(scope)} }`;
}

/** A maker of a call of one of the procedures of those kinds, if there are arguments for any. */
export function callIn(scope: Scope, kinds: readonly Procedure['kind'][]): (() => string) | undefined {
  const { dice } = scope;
  const variablesFor = ({ type }: Name) => targetsIn(scope).filter((place) => place.type === type);
  const hasArgument = (parameter: Name) =>
    parameter.writable ? variablesFor(parameter).length > 0 : canWrite(parameter.type, scope);
  const callable = scope.procedures.filter(
    ({ kind, parameters }) => kinds.includes(kind) && parameters.every(hasArgument),
  );
  if (callable.length === 0) return undefined;
  const argument = (parameter: Name) =>
    parameter.writable
      ? dice.pick(variablesFor(parameter)).spell()
      : { text: stored(parameter.type, scope), guards: [] };
  return () => {
    const { name, parameters } = dice.pick(callable);
    const args = parameters.map(argument);
    return guarded(
      args.flatMap(({ guards }) => guards),
      `${name}(${args.map(({ text }) => text).join(', ')})`,
    );
  };
}
