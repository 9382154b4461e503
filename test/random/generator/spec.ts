import { declareAction, declareProcedure, declareProcess, type Agent } from './agents.js';
import { declareAll, declareDef, declareVariable, variableType } from './declarations.js';
import type { Dice } from './dice.js';
import { value } from './expressions.js';
import { declareProperty, processTest } from './properties.js';
import { declaredTypes, someType, typeText, withNames, type Scope } from './scope.js';
import { likely } from './statements.js';
import { declareTypes } from './types.js';

/** The constants, types, shared variables and defs of a spec. */
function declareData(dice: Dice, wide: boolean, depth: number): [string[], Scope] {
  const { types, lines } = declareTypes(dice, wide);
  let scope: Scope = { dice, types, names: [], defs: [], procedures: [], tests: [], depth };
  const add = ([more, next]: [string[], Scope]) => {
    lines.push(...more);
    scope = next;
  };
  if (dice.chance(0.4)) {
    const constant = { text: dice.fresh('C'), type: someType(scope) };
    const text = value(constant.type, { ...scope, depth: 1 }, true);
    add([[`const ${constant.text}: ${typeText(constant.type, scope)} = ${text}`], withNames(scope, constant)]);
  }
  // Not before, since a slip in a constant would be a static error.
  dice.careless = dice.chance(0.25);
  if (dice.chance(0.2)) lines.push('assume 0 < N <= 3');
  for (const type of declaredTypes(scope).filter(({ kind }) => kind === 'symmetric')) {
    if (dice.chance(wide ? 0.8 : 0.3)) add(declareVariable(scope, type, { shared: true, choices: true }));
  }
  for (let i = dice.between(2, wide ? 6 : 3); i > 0; i--) {
    add(declareVariable(scope, variableType(scope), { shared: true, choices: i <= 2 }));
  }
  add(declareAll(scope, dice.between(0, wide ? 3 : 1), declareDef));
  return [lines, scope];
}

/** A `wide` spec has large types and deep expressions. Any other usually has few enough states to be searched. */
export function writeSpec(dice: Dice, wide: boolean): string {
  const [data, stateful] = declareData(dice, wide, wide ? dice.between(1, 2) : dice.between(0, 1));
  const [procedures, plain] = declareAll(stateful, dice.between(0, 2), declareProcedure);
  const lines = [...data, ...procedures];
  if (dice.chance(0.1)) lines.push(`init ${likely(plain)}`);

  const agents: Agent[] = [];
  let scope = plain;
  for (let i = dice.between(1, 3); i > 0; i--) {
    const [text, agent] = dice.chance(0.75) ? declareProcess(plain) : declareAction(scope);
    lines.push('', ...text);
    agents.push(agent);
    if (agent.kind === 'process') scope = { ...scope, tests: [...scope.tests, processTest(agent)] };
  }
  if (scope.tests.length > 0 && dice.chance(0.15)) {
    lines.push('', `process ${dice.fresh('Watcher')} begin await ${dice.pick(scope.tests)(scope)} end`);
  }
  lines.push('', ...dice.times(1, 4, () => declareProperty(scope, agents)));
  if (dice.chance(0.15)) lines.push('scenario Usual with N = 3 expect deadlock holds, 12 states');
  return respell(lines.join('\n'), dice);
}

/** A spec whose steps each store one deeply nested expression, and whose other steps stir the variables. */
export function writeExpressions(dice: Dice): string {
  const [lines, scope] = declareData(dice, true, 2);
  for (let i = 0; i < 4; i++) {
    const type = someType(scope);
    const text = value(type, { ...scope, depth: dice.between(3, 4) }, true);
    lines.push(`var out${i}: ${typeText(type, scope)} := ${value(type, { ...scope, depth: 0 }, true)}`);
    lines.push(`action Store${i} << out${i} := ${text} >>`);
  }
  lines.push(...dice.times(2, 2, () => declareAction({ ...scope, depth: 1 })[0]).flat());
  return `${lines.join('\n')}\n`;
}

const SYMBOLS = new Map(
  Object.entries({
    '<<': '⟨',
    '>>': '⟩',
    '->': '→',
    ':in': ':∈',
    and: '∧',
    or: '∨',
    not: '¬',
    '=>': '⇒',
    '<=>': '⇔',
    '!=': '≠',
    '<=': '≤',
    '>=': '≥',
    in: '∈',
    notin: '∉',
    subseteq: '⊆',
    forall: '∀',
    exists: '∃',
    always: '□',
    eventually: '◇',
    '~>': '↝',
    union: '∪',
    inter: '∩',
    minus: '\\',
  }),
);

/** Swaps in mathematical symbols and adds comments. */
function respell(text: string, dice: Dice): string {
  const share = dice.pick([0, 0, 0.5, 1]);
  return `${text}\n`
    .replace(/[^\s(]+/g, (word) => (dice.chance(share) && SYMBOLS.get(word)) || word)
    .replace(/^( *)\[\]/gm, (box, space) => (dice.chance(share) ? `${space}▯` : box))
    .replace(/\n/g, (end) => (dice.chance(0.02) ? `${dice.pick([' // a note', ' /* a note */'])}\n` : end));
}
