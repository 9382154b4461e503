import type { Agent } from './agents.js';
import { condition } from './conditions.js';
import { value } from './expressions.js';
import { bind, canWrite, declaredTypes, withNames, type Scope } from './scope.js';
import { likely } from './statements.js';

/** `P` or `P[i]` in a condition, under a quantifier where that is needed or the dice say so. */
function aboutMember(agent: Agent, scope: Scope, say: (member: string, scope: Scope) => string): string {
  const { name, index } = agent;
  if (!index) return `(${say(name, scope)})`;
  if (canWrite(index, scope) && scope.dice.chance(0.4)) {
    return `(${say(`${name}[${value(index, { ...scope, depth: -1 })}]`, scope)})`;
  }
  const [member, inner] = bind(scope, index);
  const quantifier = scope.dice.pick(['forall', 'exists']);
  return `(${quantifier} ${member} in ${scope.types.get(index)}: ${say(`${name}[${member}]`, inner)})`;
}

function whereabouts({ labels, procedures }: Agent, { dice }: Scope): string {
  const single = () => dice.pick([...labels, ...labels, ...procedures, 'done']);
  const stretch = () => {
    const first = dice.between(0, labels.length - 2);
    return `${labels[first]}..${dice.pick(labels.slice(first + 1))}`;
  };
  return dice.oneOf([4, single], [labels.length > 1 && 2, stretch], [1, () => `{${single()}, ${single()}}`]);
}

/** A condition on where a process rests, on its variables, or on both. */
export function processTest(agent: Agent): (scope: Scope) => string {
  return (outer) =>
    aboutMember(agent, outer, (member, scope) => {
      const { dice } = scope;
      const at = `${member}@${whereabouts(agent, scope)}`;
      if (agent.variables.length === 0 || dice.chance(0.4)) return at;
      const { text, type } = dice.pick(agent.variables);
      const variable = { text: `${member}.${text}`, type };
      const inner = { ...withNames(scope, variable), tests: [], depth: 0 };
      const test = canWrite(type, scope)
        ? `${variable.text} ${dice.pick(['=', '!='])} ${value(type, { ...scope, depth: -1 }, true)}`
        : condition(inner);
      return dice.pick([test, `${at} => ${test}`, `${at} and ${test}`, `not ${at} or ${test}`, `${test} and ${at}`]);
    });
}

function stepScope(scope: Scope, agents: readonly Agent[]): Scope {
  const variables = scope.names.filter(({ shared }) => shared);
  const moved = agents.map((agent) => (inner: Scope) => aboutMember(agent, inner, (member) => `moved(${member})`));
  const afterwards = (inner: Scope) => `(${condition({ ...scope, depth: Math.max(0, inner.depth) })})'`;
  const unchanged = () => {
    const { text } = scope.dice.pick(variables);
    return `(${text}' ${scope.dice.pick(['=', '!='])} ${text})`;
  };
  const primed = variables.map(({ text, type }) => ({ text: `${text}'`, type }));
  return { ...withNames(scope, ...primed), tests: [...scope.tests, ...moved, afterwards, unchanged, unchanged] };
}

function formula(scope: Scope, nesting: number): string {
  const { dice } = scope;
  if (nesting === 0) return condition(scope);
  const operand = (inner = scope) => formula(inner, dice.between(0, nesting - 1));
  const quantified = () => {
    const type = dice.pick(declaredTypes(scope, 3));
    const [name, inner] = bind(scope, type);
    return `(${dice.pick(['forall', 'exists'])} ${name} in ${scope.types.get(type)}: eventually ${operand(inner)})`;
  };
  return dice.oneOf(
    [5, () => `(${dice.pick(['always', 'eventually', 'always eventually', 'eventually always'])} ${operand()})`],
    [3, () => `(${operand()} ${dice.pick(['~>', '~>', 'until'])} ${operand()})`],
    [1, () => `(not always ${operand()})`],
    [1, () => `((eventually ${operand()}) ${dice.pick(['and', 'or', '=>', '<=>'])} (always ${operand()}))`],
    [1, quantified],
  );
}

function bounded(agent: Agent, outer: Scope): string {
  const [parameter, scope] = agent.index ? bind(outer, agent.index) : ['', outer];
  const family = agent.index ? `${agent.name}[${parameter} in ${scope.types.get(agent.index)}]` : agent.name;
  const member = agent.index ? `${agent.name}[${parameter}]` : agent.name;
  const end = () => (scope.dice.chance(0.8) ? `${member}@${whereabouts(agent, scope)}` : condition(scope));
  return `bounded ${scope.dice.fresh('Bound')} by ${family}: ${end()} ~> ${end()}`;
}

export function declareProperty(scope: Scope, agents: readonly Agent[]): string {
  const { dice } = scope;
  const processes = agents.filter(({ kind }) => kind === 'process');
  const named = (word: string, prefix: string, text: string) => `${word} ${dice.fresh(prefix)}: ${text}`;
  return dice.oneOf(
    [5, () => named('invariant', 'Inv', likely(scope))],
    [3, () => named('step', 'Step', likely(stepScope(scope, agents)))],
    [5, () => named('reachable', 'Some', dice.times(1, 3, () => condition(scope)).join(' and '))],
    [3, () => named('property', 'Live', formula({ ...scope, depth: 0 }, 2))],
    [processes.length > 0 && 2, () => bounded(dice.pick(processes), { ...scope, depth: 0 })],
    [1, () => `constraint ${likely(scope)}`],
    [1, () => `final ${condition(scope)}`],
  );
}
