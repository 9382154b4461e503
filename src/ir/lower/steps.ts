// The step from a resting point is what follows it in the body of the process, up to the next resting points.
import { blocksOf, type Block, type Statement } from '../statement.js';
import type { Lowering } from './lowering.js';
import { enclose, sequence, trim, trimBlock, type Piece } from './trim.js';

/** A statement, and the statements that it lies in. */
interface Position {
  readonly block: Block;
  readonly index: number;
  readonly outer?: Position;
}

/** The code that runs after each of `entries`, by the index of its point. */
export function stepsOf(lowering: Lowering, body: Block, entries: ReadonlySet<Statement>): Map<number, Block> {
  const steps = new Map<number, Block>();
  const visit = (block: Block, outer?: Position): void => {
    block.forEach((statement, index) => {
      const position = { block, index, outer };
      if (statement.kind === 'rest' && entries.has(statement)) {
        const { code, size } = continuation(position);
        lowering.grow(size, statement.span);
        steps.set(statement.point, code);
      }
      blocksOf(statement).forEach((inner) => visit(inner, position));
    });
  };
  visit(body);
  return steps;
}

function continuation(start: Position): Piece {
  let piece = trimBlock(start.block, start.index + 1);
  for (let at = start.outer; at && (piece.falls || piece.exits.length > 0); at = at.outer) {
    const enclosing = at.block[at.index];
    if (enclosing.kind === 'loop' && piece.falls) piece = sequence([piece, trim(enclosing)]);
    if (enclosing.kind === 'scope') piece = enclose(piece, enclosing.label, enclosing.span);
    if (piece.falls) piece = sequence([piece, trimBlock(at.block, at.index + 1)]);
  }
  return piece;
}
