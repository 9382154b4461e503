import type { Variable } from '../core/expression.js';
import type { FunctionBuilder } from '../wasm/function-builder.js';
import * as t from '../wasm/term.js';
import { bitsOf, WORD } from './layout/layout.js';
import type { StateLayout, Unit } from './layout/state-layout.js';
import type { Routine } from './program.js';
import { addressOf, copyWords, inRegister, partAt, temporaryPlace, type Place } from './values/place.js';

/** Stands for a state whose defs are not to be remembered. */
export const NO_STAMP = t.i64(0);

/** A copy of a unit. One that is not `owned` is still needed by other branches, and is copied again to be written. */
interface Copy {
  readonly place: Place;
  readonly owned: boolean;
}

/**
 * Where the variables are at one point of the generated code: in the source state, but for the units written so far.
 * A step thus copies only what it changes, into registers where it can, and has nothing to undo.
 */
export class Frame {
  constructor(
    private readonly layout: StateLayout,
    private readonly source: Place,
    /** Identifies the source state to the defs that remember their results. */
    private readonly stamp: t.Term,
    private readonly copies: ReadonlyMap<Unit, Copy> = new Map(),
  ) {}

  /** Whether a value read from memory here may be overwritten later. */
  get isVolatile(): boolean {
    return [...this.copies.values()].some((copy) => copy.owned && copy.place.kind === 'memory');
  }

  placeOf(variable: Variable): Place {
    const { unit, shift } = this.layout.locate(variable);
    return partAt(this.placeOfUnit(unit), shift);
  }

  /** A frame in which these variables can be written. */
  own(out: Routine, variables: Iterable<Variable>): Frame {
    const copies = new Map(this.copies);
    for (const unit of this.unitsOf(variables).filter((unit) => !copies.get(unit)?.owned)) {
      const place = unit.words === 1 ? inRegister(out.fn.declare('i64')) : temporaryPlace(out, unit.words);
      copyWords(out.fn, place, this.placeOfUnit(unit), unit.words);
      copies.set(unit, { place, owned: true });
    }
    return new Frame(this.layout, this.source, this.stamp, copies);
  }

  /** The frame that each of several branches starts from. */
  shared(): Frame {
    const copies = Array.from(this.copies, ([unit, { place }]): [Unit, Copy] => [unit, { place, owned: false }]);
    return new Frame(this.layout, this.source, this.stamp, new Map(copies));
  }

  unitsOf(variables: Iterable<Variable>): Unit[] {
    const stored = [...variables].filter((variable) => bitsOf(variable.type) > 0);
    return [...new Set(stored.map((variable) => this.layout.locate(variable).unit))];
  }

  placeOfUnit(unit: Unit): Place {
    return this.copies.get(unit)?.place ?? partAt(this.source, unit.word * WORD);
  }

  writeTo(fn: FunctionBuilder, target: Place, units = this.layout.units): void {
    for (const unit of units) copyWords(fn, partAt(target, unit.word * WORD), this.placeOfUnit(unit), unit.words);
  }

  /** The address and stamp of a state in memory that agrees with this frame on the given variables. */
  asArguments(out: Routine, reads: Iterable<Variable>): [t.Term, t.Term] {
    const units = this.unitsOf(reads);
    if (!units.some((unit) => this.copies.has(unit))) return [addressOf(this.source), this.stamp];
    const spill = temporaryPlace(out, this.layout.wordsWithScratch);
    this.writeTo(out.fn, spill, units);
    return [addressOf(spill), NO_STAMP];
  }
}
