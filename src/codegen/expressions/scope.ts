import { Map } from 'immutable';
import type { Local } from '../../core/expression.js';
import type { Term } from '../../wasm/term.js';
import type { Frame } from '../frame.js';
import type { Machine } from '../machine.js';
import type { Emitter } from '../program.js';
import { settle, type Val } from '../values/val.js';

/** All that is needed to compile an expression. */
export interface Scope extends Emitter {
  readonly machine: Machine;
  readonly frame: Frame;
  readonly locals: Map<Local, Val>;
  /** In a step property: the state after the step, and the i32 index of who moved. */
  readonly step?: { readonly next: Frame; readonly mover: Term };
  /** How many times the enclosing code is being written out. It bounds further unrolling. */
  readonly copies: number;
}

export function openScope(out: Emitter, machine: Machine, frame: Frame): Scope {
  return { ...out, machine, frame, locals: Map(), copies: 1 };
}

export function bind<S extends Scope>(scope: S, local: Local, val: Val): S {
  return { ...scope, locals: scope.locals.set(local, settle(scope, val)) };
}
