import { hasFirstValue, type Type } from '../../../src/core/type.js';
import { condition } from './conditions.js';
import { declareAll, declareDef, declareVariable, parameterList, variableType, type Declared } from './declarations.js';
import { bind, declaredTypes, outsideBrackets, withNames, type Name, type Procedure, type Scope } from './scope.js';
import { alternatives, arm, assertion, callIn, indent, straightBlock, type Context } from './statements.js';

/** What properties may say about a process or an action. */
export interface Agent {
  readonly kind: 'process' | 'action';
  readonly name: string;
  readonly index?: Type;
  /** In source order. */
  readonly labels: readonly string[];
  readonly procedures: readonly string[];
  readonly variables: readonly Name[];
}

function fairness({ dice }: Scope, often: number): string {
  return dice.chance(often) ? dice.pick(['fair ', 'fair ', 'strong fair ']) : '';
}

function item(scope: Scope, context: Context): string {
  const { dice } = scope;
  const own = outsideBrackets(scope);
  const nests = context.nesting > 0;
  const inner = { ...context, nesting: context.nesting - 1 };
  const block = (within = scope) => dice.times(1, 2, () => item(within, inner)).join(';\n');
  const atomic = () => straightBlock(scope, { ...context, bracketed: true, nesting: dice.pick([0, 0, 1, 1, 2]) });
  const bracketedArm = () =>
    dice.oneOf(
      [1, () => `${fairness(scope, 0.25)}${arm(`<< ${condition(scope)} >>`, block())}`],
      [
        2,
        () =>
          `${fairness(scope, 0.25)}<< ${arm(condition(scope), atomic())}\n>>${dice.chance(0.4) ? `;\n${indent(block())}` : ''}`,
      ],
    );
  const otherwise = () => (dice.slips() ? [] : [arm('else', dice.chance(0.5) ? 'skip' : block())]);
  const walk = () => {
    const type = dice.pick(declaredTypes(scope, 3));
    const [name, body] = bind(scope, type);
    return `for ${name} in ${scope.types.get(type)} do\n${indent(block(body))}\nod`;
  };
  const call = callIn(own, ['resting']);
  return dice.oneOf(
    [10, () => `<<\n${indent(atomic())}\n>>`],
    [5, () => straightBlock(own, { ...context, nesting: dice.between(0, 1) })],
    [2, () => `await ${condition(scope)}`],
    [1, () => assertion(scope)],
    [nests && 3, () => alternatives('if', [...dice.times(1, 2, bracketedArm), ...otherwise()])],
    [nests && 2, () => alternatives('do', dice.times(1, 2, bracketedArm))],
    [nests && 2, () => alternatives('if', [arm(condition(own), block()), ...otherwise()])],
    [nests && 1, () => alternatives('do', [arm(condition(own), `${block()};\n<<\n${indent(atomic())}\n>>`)])],
    [nests && 1, walk],
    [call !== undefined && 8, () => `${call?.()}`],
  );
}

/** The items of a process or a procedure, some of them under labels that `goto` may name. */
function labelledBlock(scope: Scope, most: number, jumps: readonly string[]): { text: string; labels: string[] } {
  const { dice } = scope;
  const slots = dice.times(most > 2 ? 2 : 1, most, (i) =>
    dice.chance(i === 0 ? 0.8 : 0.4) ? dice.fresh(dice.pick(['l', '1'])) : '',
  );
  const labels = slots.filter((label) => label !== '');
  const context = { bracketed: false, nesting: 1, jumps: [...jumps, ...labels.map((label) => `goto ${label}`)] };
  const text = slots.map((label) => `${label && `${label}: `}${item(scope, context)}`).join(';\n');
  return { text, labels };
}

export function declareProcedure(scope: Scope): Declared {
  const { dice } = scope;
  const name = dice.fresh('run');
  const kind = dice.pick<Procedure['kind']>(['atomic', 'resting', 'resting', 'private']);
  const parameters = dice.times(0, 2, () => ({
    text: dice.fresh('a'),
    type: variableType(scope),
    writable: dice.chance(0.4),
  }));
  const start = withNames(kind === 'private' ? outsideBrackets(scope) : scope, ...parameters);
  const [variables, body] = declareAll(start, dice.between(0, 1), (inner) =>
    declareVariable(inner, dice.pick(declaredTypes(inner).filter(hasFirstValue)), {}),
  );
  const text =
    kind === 'resting'
      ? labelledBlock(body, 2, ['return']).text
      : straightBlock({ ...body, tests: [] }, { bracketed: kind === 'atomic', nesting: 1, jumps: ['return'] });
  const lines = [
    `procedure ${name}(${parameterList(parameters, scope)})`,
    ...variables.map(indent),
    'begin',
    indent(text),
    'end',
  ];
  return [lines, { ...scope, procedures: [...scope.procedures, { name, parameters, kind }] }];
}

/** Symmetric types are favoured, since families over them are what symmetry is for. */
function indexType(scope: Scope): Type {
  const simple = declaredTypes(scope, 3).filter(({ kind }) => ['range', 'enum', 'symmetric'].includes(kind));
  return scope.dice.pick([...simple, ...simple.filter(({ kind }) => kind === 'symmetric')]);
}

export function declareProcess(outer: Scope): [string[], Agent] {
  const { dice } = outer;
  const name = dice.fresh('P');
  const index = dice.chance(0.55) ? indexType(outer) : undefined;
  const [parameter, member] = index ? bind(outer, index) : ['', outer];
  const [variables, stateful] = declareAll(member, dice.between(0, 3), (scope) =>
    declareVariable(scope, variableType(outsideBrackets(scope)), { choices: !index && dice.chance(0.3) }),
  );
  const [defs, defined] = declareAll(stateful, Number(dice.chance(0.2)), declareDef);
  const [procedures, scope] = declareAll(defined, Number(dice.chance(0.3)), declareProcedure);
  const { text, labels } = labelledBlock(scope, 4, []);
  const body = dice.chance(0.5) ? alternatives('do', [arm('true', `${text};\n<< skip >>`)]) : text;
  const family = index ? `${name}[${parameter} in ${scope.types.get(index)}]` : name;
  const head = `${fairness(scope, 0.7)}process ${family}`;
  const called = scope.procedures.filter((called) => called.kind === 'resting' && body.includes(`${called.name}(`));
  const own = stateful.names.slice(member.names.length);
  return [
    [head, ...[...variables, ...defs, ...procedures].map(indent), 'begin', indent(body), 'end'],
    { kind: 'process', name, index, labels, procedures: called.map((procedure) => procedure.name), variables: own },
  ];
}

export function declareAction(outer: Scope): [string[], Agent] {
  const { dice } = outer;
  const name = dice.fresh('A');
  let scope = outer;
  const parameters = dice.times(0, dice.chance(0.2) ? 2 : 1, () => {
    const type = dice.chance(0.7) ? indexType(scope) : dice.pick(declaredTypes(scope, 4));
    const [parameter, inner] = bind(scope, type);
    scope = inner;
    return `${parameter} in ${scope.types.get(type)}`;
  });
  const head = `${fairness(scope, 0.6)}action ${name}${parameters.length > 0 ? `(${parameters.join(', ')})` : ''}`;
  const when = dice.chance(0.6) ? ` when ${condition(scope)}` : '';
  const body = straightBlock({ ...scope, tests: [] }, { bracketed: true, nesting: dice.between(0, 2), jumps: [] });
  return [
    [`${head}${when} <<`, indent(body), '>>'],
    { kind: 'action', name, labels: [], procedures: [], variables: [] },
  ];
}
