import type { Definition } from '../core/expression.js';
import type { Value } from '../core/value.js';
import type { Agent, Relation } from '../ir/relation.js';
import type { FunctionBuilder } from '../wasm/function-builder.js';
import * as t from '../wasm/term.js';
import type { DefinitionCode } from './expressions/definitions.js';
import { Frame } from './frame.js';
import type { Form } from './layout/compaction.js';
import { WORD } from './layout/layout.js';
import { StateLayout } from './layout/state-layout.js';
import type { Emitter, Program } from './program.js';
import { constantTable, constantVal } from './values/constant.js';
import { itemOf } from './values/lists.js';
import { addressOf, at, copyWords, inMemory, partAt, readBits, type Place } from './values/place.js';
import { settle, type Stored, type Val } from './values/val.js';

/** An agent's movers stand together, and so do their labels. */
export interface Family {
  readonly firstMover: number;
  readonly size: number;
  readonly firstLabel: number;
  /** A mover's first label is for steps that take no marked alternative; then comes one for each mark. */
  readonly labelsEach: number;
}

/** One relation's part of a program. A refinement adds a second, for the abstract spec. */
export class Machine {
  readonly layout: StateLayout;
  /** The state being expanded. It is followed by the scratch variables, which stay zero there. */
  readonly source: Place;
  readonly definitions = new Map<Definition, DefinitionCode[]>();
  private readonly families = new Map<Agent, Family>();
  private readonly tables = new Map<Agent, Stored[]>();

  constructor(
    readonly program: Program,
    readonly relation: Relation,
  ) {
    this.layout = new StateLayout(relation);
    this.source = at(program.allocate(8 * this.layout.wordsWithScratch));
    let labels = 0;
    relation.movers.forEach(({ agent }, i) => {
      const labelsEach = agent.kind === 'process' ? agent.marks.length + 1 : 1;
      const family = this.families.get(agent) ?? { firstMover: i, size: 0, firstLabel: labels, labelsEach };
      if (family.firstMover + family.size !== i) throw new Error(`the movers of ${agent.name} do not stand together`);
      this.families.set(agent, { ...family, size: family.size + 1 });
      labels += labelsEach;
    });
  }

  familyOf(agent: Agent): Family {
    return this.families.get(agent) ?? { firstMover: 0, size: 0, firstLabel: 0, labelsEach: 1 };
  }

  frameAt(address: t.Term, stamp: t.Term): Frame {
    return new Frame(this.layout, inMemory(address), stamp);
  }

  /** Copies a state, changing it from the other form to the given one. */
  convert(fn: FunctionBuilder, target: Place, source: Place, to: Form): void {
    const { compaction, words, stored } = this.layout;
    if (!compaction) return copyWords(fn, target, source, words);
    const from: Form = to === 'stored' ? 'working' : 'stored';
    for (let word = 0; word < (to === 'stored' ? stored.words : words); word++) {
      const pieces = compaction
        .filter((run) => Math.floor(run[to] / WORD) === word)
        .map((run) => t.shl(readBits(partAt(source, run[from]), run.bits), run[to] % WORD));
      fn.store(
        addressOf(target),
        8 * word,
        pieces.reduce((all, piece) => t.or(all, piece), t.i64(0)),
      );
    }
  }

  /** The arguments of an agent's mover number `member`, an i32. */
  argumentsOf(out: Emitter, agent: Agent, member: t.Term): Val[] {
    const { firstMover, size } = this.familyOf(agent);
    if (member.constant !== undefined) {
      const { args } = this.relation.movers[firstMover + Number(member.constant)];
      return agent.parameters.map((parameter, i) => constantVal(this.program, args[i], parameter.type));
    }
    const column = (i: number): Value[] =>
      this.relation.movers.slice(firstMover, firstMover + size).map(({ args }) => args[i]);
    const tables =
      this.tables.get(agent) ?? agent.parameters.map(({ type }, i) => constantTable(this.program, column(i), type));
    this.tables.set(agent, tables);
    return tables.map((table) => settle(out, itemOf(out, table, t.toI64(member))));
  }
}
