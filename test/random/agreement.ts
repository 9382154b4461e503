import assert from 'node:assert/strict';
import { Set as ValueSet } from 'immutable';
import { Judge, type Finding } from '../../src/check/judge.js';
import { movesFrom, type Move } from '../../src/check/moves.js';
import { compile, type Compiled } from '../../src/codegen/compile.js';
import { instantiate } from '../../src/codegen/instance.js';
import { environmentOf, holds, type State } from '../../src/core/evaluate.js';
import type { Expr } from '../../src/core/expression.js';
import { RuntimeError } from '../../src/core/runtime-error.js';
import { showValue } from '../../src/core/show-value.js';
import { Check, type Expansion, type Model } from '../../src/engine/model.js';
import { initialOutcomes, type Outcome } from '../../src/interpreter/steps.js';
import { conditionsOf } from '../../src/ir/analysis/walk.js';
import type { Relation } from '../../src/ir/relation.js';

/** A few specs have thousands of steps from each state, and would take longer than all the rest. */
const MOST_MOVES = 500;

/** Holds the generated code of one relation against the interpreter, with all its properties checked. */
export class Agreement {
  readonly model: Model;
  private readonly compiled: Compiled;
  private readonly judge: Judge;
  private readonly atoms: readonly Expr[];
  private moves = 0;

  constructor(private readonly relation: Relation) {
    const { properties } = relation;
    this.atoms = properties.filter(({ kind }) => kind === 'property' || kind === 'bounded').flatMap(conditionsOf);
    this.compiled = compile(relation, { properties, atoms: this.atoms, coverage: true });
    this.model = instantiate(this.compiled.image);
    this.judge = new Judge(relation);
  }

  /** Compares the initial states and up to `budget` others, deep ones as well as shallow. Returns how many. */
  explore(budget: number, mostMoves = MOST_MOVES): number {
    const pending = this.initial();
    let seen = ValueSet(pending);
    const visited: State[] = [];
    while (pending.length > 0 && visited.length < budget && this.moves < mostMoves) {
      const [state] = pending.splice(visited.length % 3 === 0 ? (visited.length * 7919) % pending.length : -1, 1);
      visited.push(state);
      for (const next of this.expand(state)) {
        if (!seen.has(next)) pending.push(next);
        seen = seen.add(next);
      }
    }
    this.batch(visited);
    return visited.length;
  }

  private initial(): State[] {
    const outcomes = initialOutcomes(this.relation, this.judge.checked);
    const states = ValueSet(outcomes.filter((outcome) => this.isKept(outcome)).map(({ state }) => state)).toArray();
    const made = new Set<string>();
    const fired = this.model.initial((words, count) => {
      for (let i = 0; i < count; i++) made.add(this.unpacked(words, i));
    });
    assert.deepEqual([...made].sort(), states.map((state) => this.show(state)).sort(), 'the initial states');
    const expected = outcomes.flatMap((outcome) => [
      ...this.namesOf(this.judge.start(outcome)),
      ...this.cutOff(outcome),
    ]);
    const names = fired.map((check) => this.nameOf(check)).filter((name) => !name.startsWith('site'));
    assert.deepEqual(new Set(names), new Set(expected), 'the checks of the initial states');
    return states;
  }

  private expand(state: State): State[] {
    const where = (what: string) => `${what} in the state ${this.show(state)}`;
    const words = this.compiled.encode(state);
    assert.equal(this.unpacked(words, 0), this.show(state));
    const moves = [...movesFrom(this.relation, state, this.judge.checked)];
    this.moves += moves.length;
    const kept = moves.filter(({ outcome }) => this.isKept(outcome));
    const findings = [
      ...this.namesOf(this.judge.state(state)),
      ...moves.flatMap((move) => this.firedBy(state, move)).map((name) => `${name} on a step`),
    ];

    const plain = this.model.expand(words, 0, 1);
    const successors = this.slots(plain).map((i) => this.unpacked(plain.successors, i));
    assertSame(
      successors,
      kept.map(({ outcome }) => this.show(outcome.state)),
      where('the successors'),
    );
    assertSame(new Set(this.firedIn(plain)), new Set(findings), where('the findings'));

    const graph = this.model.expandGraph(words, 0, 1);
    const edges = this.slots(graph).map((i) => {
      const label = graph.labels[i];
      const { mover, conditions } = this.compiled.labels[label < 0 ? ~label : label];
      const fair = conditions.map((condition) => this.compiled.conditions[condition]);
      assert(fair.every((condition) => condition.mover === mover));
      const counted = fair.map(({ strength, mark }) => `${strength} ${mark}`).sort();
      return `${this.relation.movers[mover].name} (${counted}) ${label < 0 ? 'lost' : this.unpacked(graph.successors, i)}`;
    });
    const isMade = (edge: string) => !edge.endsWith('lost');
    assertSame(
      edges.filter(isMade),
      kept.map((move) => this.edgeOf(move)),
      where('the edges'),
    );
    const moverOf = (edge: string) => edge.slice(0, edge.lastIndexOf(' ('));
    const lost = moves.filter(({ outcome }) => outcome.kind !== 'blocked' && !this.isKept(outcome));
    const losers = edges.filter((edge) => !isMade(edge)).map(moverOf);
    assertSame(new Set(losers), new Set(lost.map(({ mover }) => mover.name)), where('the lost edges'));

    const truths = this.atoms.map((atom) => truthOf(atom, state));
    const bits = this.atoms.map((_, i) => ((graph.truths[i >> 5] >> (i & 31)) & 1) === 1);
    assert.deepEqual(bits, truths.map(Boolean), where('the atoms'));
    const failed = truths.includes(undefined) ? ['runtime'] : [];
    assertSame(new Set(this.firedIn(graph)), new Set([...findings, ...failed]), where("the graph's findings"));
    return kept.map(({ outcome }) => outcome.state);
  }

  /** Nothing may leak from one state of a batch to the next. */
  private batch(states: readonly State[]): void {
    const { words } = this.model;
    const packed = Int32Array.from(states.flatMap((state) => [...this.compiled.encode(state)]));
    const summary = ({ successors, ends, findings }: Expansion, i: number) => ({
      successors: [...successors.subarray((i === 0 ? 0 : ends[i - 1]) * words, ends[i] * words)],
      findings: new Set(findings.filter(({ index }) => index === i).map(({ check, onStep }) => `${check} ${onStep}`)),
    });
    const alone = states.map((_, i) => summary(this.model.expand(packed, i, 1), 0));
    for (let first = 0; first < states.length;) {
      const expansion = this.model.expand(packed, first, states.length - first);
      for (let i = 0; i < expansion.expanded; i++) assert.deepEqual(summary(expansion, i), alone[first + i]);
      first += expansion.expanded;
    }
  }

  private isKept({ kind, state }: Outcome): boolean {
    return kind === 'step' && this.judge.admits(state);
  }

  private cutOff({ kind, state }: Outcome): string[] {
    if (kind !== 'step') return [];
    const first = this.relation.constraints
      .map((constraint) => truthOf(constraint, state))
      .find((truth) => truth !== true);
    return first === false ? ['cutOff'] : [];
  }

  private firedBy(state: State, move: Move): string[] {
    const { mover, outcome } = move;
    const taken = outcome.events.flatMap((event) => (event.kind === 'took' ? (event.alternative.site ?? []) : []));
    const sites = outcome.kind === 'step' && mover.agent.kind === 'action' ? [...taken, mover.agent.site] : taken;
    return [
      ...this.namesOf(this.judge.step(state, move)),
      ...this.cutOff(outcome),
      ...sites.map((site) => `site ${site}`),
    ];
  }

  private edgeOf({ mover: { agent, name }, outcome }: Move): string {
    const marks = outcome.events.flatMap((event) => (event.kind === 'took' ? (event.alternative.mark ?? []) : []));
    const counted = [
      ...(agent.fairness === 'none' ? [] : [`${agent.fairness} undefined`]),
      ...marks.map((mark) => `${agent.kind === 'process' && agent.marks[mark].fairness} ${mark}`),
    ];
    return `${name} (${counted.sort()}) ${this.show(outcome.state)}`;
  }

  private namesOf(findings: readonly Finding[]): string[] {
    return findings.map(({ subject }) => (subject === 'runtime' ? subject : subject.name));
  }

  private nameOf(check: number): string {
    const { properties } = this.relation;
    if (check < Check.firstFree) return Object.keys(Check)[check];
    return properties[check - Check.firstFree]?.name ?? `site ${check - Check.firstFree - properties.length}`;
  }

  private firedIn({ findings }: Expansion): string[] {
    return findings.map(({ check, onStep }) => `${this.nameOf(check)}${onStep ? ' on a step' : ''}`);
  }

  private slots({ ends }: Expansion): number[] {
    return [...new Array(ends[0]).keys()];
  }

  /** Also checks that the words are the only ones for their state. */
  private unpacked(words: Int32Array, index: number): string {
    const own = words.slice(index * this.model.words, (index + 1) * this.model.words);
    const state = this.compiled.decode(own);
    assert.deepEqual(own, this.compiled.encode(state), `stray bits in ${this.show(state)}`);
    return this.show(state);
  }

  private show(state: State): string {
    return this.relation.variables
      .map(({ id, name, type }) => `${name}=${showValue(state.get(id, null), type)}`)
      .join(' ');
  }
}

function truthOf(condition: Expr, state: State): boolean | undefined {
  try {
    return holds(condition, environmentOf(state));
  } catch (error) {
    if (error instanceof RuntimeError) return undefined;
    throw error;
  }
}

function assertSame(generated: Iterable<string>, interpreted: Iterable<string>, what: string): void {
  const [left, right] = [[...generated].sort(), [...interpreted].sort()];
  const message = `${what}\ngenerated code:\n  ${left.join('\n  ')}\ninterpreter:\n  ${right.join('\n  ')}`;
  assert.deepEqual(left, right, message);
}
