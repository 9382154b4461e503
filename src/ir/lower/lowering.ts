import type { Definition, Expr, Local } from '../../core/expression.js';
import type { Span } from '../../core/source.js';
import { counted } from '../../core/wording.js';
import type { Alternative, ProcessHead, Slot } from '../../semantics/checked.js';
import type { Context } from '../../semantics/context.js';
import { MAX_INLINED_SIZE } from '../../semantics/limits.js';
import type { Site } from '../relation.js';
import { Folder } from './fold.js';
import { Storage, type ProcessStorage } from './storage.js';

/** What is shared while one spec is lowered. */
export class Lowering {
  readonly storage = new Storage();
  readonly folder = new Folder();
  readonly processes = new Map<ProcessHead, ProcessStorage>();
  /** The process that declares each of the processes' own variables. */
  readonly owners = new Map<Slot, ProcessStorage>();
  readonly definitions = new Map<Definition, Definition>();
  readonly sites: Site[] = [];
  /** For each assertion's name, the invariants that its uses at resting points amount to. */
  readonly assertions = new Map<string, Expr[]>();
  private readonly siteIndices = new Map<Alternative, number>();
  private size = 0;
  private labels = 0;

  constructor(readonly context: Context) {}

  process(head: ProcessHead): ProcessStorage {
    const found = this.processes.get(head);
    if (!found) throw new TypeError(`${head.name} has no storage`);
    return found;
  }

  /** An alternative is one site, however often its procedure is called. */
  siteOf(alternative: Alternative): number {
    const index =
      this.siteIndices.get(alternative) ?? this.sites.push({ kind: 'alternative', span: alternative.span }) - 1;
    this.siteIndices.set(alternative, index);
    return index;
  }

  newLabel(): number {
    return this.labels++;
  }

  /** Counts code as it is made, since calls within calls multiply it. */
  grow(size: number, span: Span): void {
    this.size += size;
    if (this.size <= MAX_INLINED_SIZE) return;
    const message = `with every call in place, the spec has over ${counted(MAX_INLINED_SIZE, 'statement')} and operators`;
    this.context.problems.fail('spec-too-large', message, span);
  }

  /** Starts the count afresh, for expressions that are checked after the spec. */
  resetSize(): void {
    this.size = 0;
  }
}

/** Where checked code is being lowered. */
export interface Frame {
  readonly lowering: Lowering;
  /** What stands for each bound name and each variable of a procedure. A later call overwrites an earlier one's. */
  readonly meanings: Map<Local | Slot, (span: Span) => Expr>;
}

export function newFrame(lowering: Lowering): Frame {
  return { lowering, meanings: new Map() };
}
