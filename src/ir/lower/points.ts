// Finds the resting points of a process. Each call of a procedure has points of its own.
import type { Span } from '../../core/source.js';
import { counted } from '../../core/wording.js';
import type { Block, Item, Procedure, Process, Statement } from '../../semantics/checked.js';
import { MAX_POINTS } from '../../semantics/limits.js';
import { labelsOf, stretchesOf } from '../../semantics/places.js';
import { type Problems } from '../../semantics/problems.js';
import { isRestingPoint, openBlocksOf, restsInside } from '../../semantics/resting.js';
import type { Place } from '../../syntax/tree.js';

/** The body of a process, or one call of a procedure in which it rests. */
export interface Activation {
  /** The calls that lead here, outermost first. */
  readonly stack: readonly { readonly procedure: Procedure; readonly span: Span }[];
  readonly points: Map<Item, number>;
  readonly labels: Map<string, number>;
  readonly calls: Map<Statement, Activation>;
}

export interface RestingPoint {
  /** Absent at the end of the process. */
  readonly item?: Item;
  readonly span: Span;
  readonly stack: Activation['stack'];
  /** The `for` loops around it, those of its callers included. */
  readonly loops: readonly Statement[];
}

export interface Points {
  readonly root: Activation;
  /** In source order, with calls in place. The last is the end of the process. */
  readonly points: readonly RestingPoint[];
}

export function findPoints(process: Process, problems: Problems): Points {
  const points: RestingPoint[] = [];

  function activate(body: Block, stack: Activation['stack'], loops: readonly Statement[]): Activation {
    const activation = { stack, points: new Map(), labels: new Map(), calls: new Map() };
    visit(body, activation, loops);
    return activation;
  }

  function visit(block: Block, activation: Activation, loops: readonly Statement[]): void {
    const { stack } = activation;
    for (const item of block) {
      const { statement } = item;
      if (isRestingPoint(item)) {
        activation.points.set(item, points.length);
        item.labels.forEach(({ text }) => activation.labels.set(text, points.length));
        if (points.push({ item, span: statement?.span ?? item.span, stack, loops }) >= MAX_POINTS) {
          const message = `with every call in place, this process has over ${counted(MAX_POINTS, 'resting point')}`;
          problems.fail('too-many-points', message, process.head.span);
        }
      }
      if (!statement || !restsInside(statement)) continue;
      if (statement.kind === 'call') {
        activation.calls.set(statement, activate(statement.procedure.body, [...stack, statement], loops));
      }
      const inner = statement.kind === 'for' ? [...loops, statement] : loops;
      openBlocksOf(statement).forEach((body) => visit(body, activation, inner));
    }
  }

  const root = activate(process.body, [], []);
  points.push({ span: process.end, stack: [], loops: [] });
  return { root, points };
}

/** The indices of the points that `P@places` stands for. */
export function pointsAt(process: Process, points: readonly RestingPoint[], places: readonly Place[]): number[] {
  const tests = places.map((place) => testFor(process, place));
  return points.flatMap((point, index) => (tests.some((test) => test(point)) ? [index] : []));
}

function testFor(process: Process, { from: { text: name }, to }: Place): (point: RestingPoint) => boolean {
  if (to) {
    const stretches = stretchesOf(process, name, to.text);
    const within = ({ span }: { span: Span }): boolean =>
      stretches.some(
        ([{ span: first }, { span: last }]) =>
          span.source === first.source && first.start <= span.start && span.start <= last.start,
      );
    return ({ item, stack }) => item !== undefined && (within(item) || stack.some(within));
  }
  if (labelsOf(process).has(name)) return ({ item }) => item?.labels.some(({ text }) => text === name) ?? false;
  const isProcedure = process.scope.find(name)?.symbol.kind === 'procedure';
  if (!isProcedure) return ({ item }) => item === undefined;
  const declaration = process.scope.find(name)?.symbol.span;
  return ({ stack }) => stack.some(({ procedure }) => procedure.span === declaration);
}
