import { BOOL, cardinality, hasFirstValue, range, type Type } from '../../../src/core/type.js';
import { nonEmptySet, value } from './expressions.js';
import {
  canWrite,
  declaredTypes,
  outsideBrackets,
  someType,
  typeText,
  withNames,
  type Name,
  type Scope,
} from './scope.js';

/** Some text, and the scope that follows it. */
export type Declared = [lines: string[], scope: Scope];

export function declareAll(scope: Scope, count: number, declare: (scope: Scope) => Declared): Declared {
  if (count === 0) return [[], scope];
  const [first, middle] = declare(scope);
  const [rest, last] = declareAll(middle, count - 1, declare);
  return [[...first, ...rest], last];
}

/** `choices` says whether it may have several initial values, as one of a symmetric type must. */
export function declareVariable(scope: Scope, type: Type, { shared = false, choices = false }): Declared {
  const { dice } = scope;
  const visible = { ...(shared ? scope : outsideBrackets(scope)), defs: [], depth: 1 };
  const writable = canWrite(type, visible);
  const filled = type.kind === 'array' && ['bool', 'range', 'enum'].includes(type.element.kind);
  const start = dice.oneOf(
    [hasFirstValue(type) && 6, () => ''],
    [writable && 4, () => ` := ${value(type, visible, true)}`],
    [filled && 2, () => ` := ${value((type as Type & { element: Type }).element, visible)}`],
    [(choices && cardinality(type) <= 4) || !(writable || hasFirstValue(type)) ? 2 : false, () => ' := any'],
    [writable && choices && 1, () => ` :in ${nonEmptySet(type, { ...visible, depth: 0 })}`],
  );
  const names = dice.times(1, start === '' && dice.chance(0.15) ? 2 : 1, () => dice.fresh(shared ? 'g' : 'v'));
  const declared = names.map((text) => ({ text, type, writable: true, shared }));
  return [[`var ${names.join(', ')}: ${typeText(type, scope)}${start}`], withNames(scope, ...declared)];
}

/** A type that a variable can have here without a great many initial values. */
export function variableType(scope: Scope): Type {
  const types = declaredTypes(scope).filter((type) => hasFirstValue(type) || canWrite(type, scope));
  return scope.dice.pick(scope.dice.chance(0.4) ? types.slice(-4) : types);
}

export function parameterList(parameters: readonly Name[], scope: Scope): string {
  return parameters
    .map(({ text, type, writable }) => `${writable ? 'var ' : ''}${text}: ${typeText(type, scope)}`)
    .join(', ');
}

export function declareDef(scope: Scope): Declared {
  const { dice } = scope;
  const name = dice.fresh('d');
  const shared = dice.chance(0.6);
  const recursive = dice.chance(0.3);
  const fuel = { text: dice.fresh('n'), type: range(0, 3) };
  const others = dice.times(0, 2, () => ({ text: dice.fresh('a'), type: dice.pick(declaredTypes(scope)) }));
  const parameters = recursive ? [fuel, ...others] : others;
  const body = withNames(
    { ...(shared ? scope : outsideBrackets(scope)), depth: Math.min(2, scope.depth) },
    ...parameters,
  );
  const result = dice.chance(0.3) ? BOOL : someType(body);
  const stated = recursive || dice.chance(0.5);
  let text = value(result, body, stated);
  if (recursive) {
    const flat = { ...body, depth: 0 };
    const args = others.map(({ type }) => (canWrite(type, body) ? value(type, flat, true) : undefined));
    const again = `${name}(${[`${fuel.text} - 1`, ...args.map((arg, i) => arg ?? others[i].text)].join(', ')})`;
    const unwound = withNames(body, { text: again, type: result }, { text: again, type: result });
    text = `if ${fuel.text} = 0 then ${text} else ${dice.chance(0.3) ? again : value(result, { ...unwound, depth: 1 })}`;
  }
  const head = `${name}${parameters.length > 0 ? `(${parameterList(parameters, scope)})` : ''}`;
  const def = { name, parameters: parameters.map(({ type }) => type), result, shared };
  return [
    [`def ${head}${stated ? `: ${typeText(result, scope)}` : ''} = ${text}`],
    { ...scope, defs: [...scope.defs, def] },
  ];
}
