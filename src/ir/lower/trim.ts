// Cuts code off where control cannot go on, and drops the branches and loops that this leaves idle.
import type { Span } from '../../core/source.js';
import { isTruth } from '../../semantics/build.js';
import { contains, type Block, type Statement, type StatementOf } from '../statement.js';

/** Trimmed code, and how control can leave it other than by a `rest`. */
export interface Piece {
  readonly code: Block;
  /** Whether it can reach its end. */
  readonly falls: boolean;
  readonly exits: readonly number[];
  /** Its statements, at any depth. */
  readonly size: number;
}

const trimmed = new WeakMap<Statement, Piece>();

/** The statements of `block` from `start` on. What they are made of is shared with every other use. */
export function trimBlock(block: Block, start = 0): Piece {
  const pieces: Piece[] = [];
  for (let i = start; i < block.length && (pieces.at(-1)?.falls ?? true); i++) pieces.push(trim(block[i]));
  return sequence(pieces);
}

/** Each of `pieces` but the last must fall through. */
export function sequence(pieces: readonly Piece[]): Piece {
  return { ...summary(pieces), code: pieces.flatMap(({ code }) => code), falls: pieces.at(-1)?.falls ?? true };
}

function summary(pieces: readonly Piece[]): Pick<Piece, 'exits' | 'size'> {
  const exits = [...new Set(pieces.flatMap((piece) => piece.exits))];
  return { exits, size: pieces.reduce((sum, { size }) => sum + size, 0) };
}

function around(statement: Statement, falls: boolean, parts: readonly Piece[] = []): Piece {
  const { exits, size } = summary(parts);
  return { code: [statement], falls, exits, size: size + 1 };
}

export function trim(statement: Statement): Piece {
  const piece = trimmed.get(statement) ?? trimAfresh(statement);
  trimmed.set(statement, piece);
  return piece;
}

function trimAfresh(statement: Statement): Piece {
  switch (statement.kind) {
    case 'rest':
      return around(statement, false);
    case 'exit':
      return { ...around(statement, false), exits: [statement.label] };
    case 'if':
      return trimIf(statement);
    case 'scope':
      return enclose(trimBlock(statement.body), statement.label, statement.span);
    case 'loop': {
      const body = trimBlock(statement.body);
      return body.falls ? around({ ...statement, body: body.code }, false, [body]) : body;
    }
    case 'for': {
      const body = trimBlock(statement.body);
      return around({ ...statement, body: body.code }, true, [body]);
    }
    default:
      return around(statement, true);
  }
}

function trimIf(statement: StatementOf<'if'>): Piece {
  const decided = statement.alternatives.some(({ guard }) => isTruth(guard, true));
  const live = statement.alternatives.filter(({ guard }) => (guard ? !isTruth(guard, false) : !decided));
  if (live.length === 0) {
    // It can only fail, and one false guard is enough for that.
    return around({ ...statement, alternatives: [{ ...statement.alternatives[0], body: [] }] }, true);
  }
  const bodies = live.map(({ body }) => trimBlock(body));
  const [{ guard, site, mark }] = live;
  if (live.length === 1 && (!guard || decided) && site === undefined && mark === undefined) return bodies[0];
  const alternatives = live.map((alternative, i) => ({ ...alternative, body: bodies[i].code }));
  const falls = bodies.some((body) => body.falls);
  return around({ ...statement, alternatives }, falls, bodies);
}

/** `body` as the inside of a scope, which is left out where nothing needs it. */
export function enclose(body: Piece, label: number, span: Span): Piece {
  if (!body.exits.includes(label)) return body;
  const code = withoutLastExits(body.code, label);
  const needed = contains(code, (statement) => statement.kind === 'exit' && statement.label === label);
  const exits = body.exits.filter((other) => other !== label);
  return {
    code: needed ? [{ kind: 'scope', label, body: code, span }] : code,
    falls: true,
    exits,
    size: body.size + 1,
  };
}

/** An exit at the very end of its scope does nothing. */
function withoutLastExits(block: Block, label: number): Block {
  const last = block.at(-1);
  if (last?.kind === 'exit' && last.label === label) return block.slice(0, -1);
  if (last?.kind !== 'if') return block;
  const alternatives = last.alternatives.map((it) => ({ ...it, body: withoutLastExits(it.body, label) }));
  const changed = alternatives.some(({ body }, i) => body !== last.alternatives[i].body);
  return changed ? block.with(-1, { ...last, alternatives }) : block;
}
