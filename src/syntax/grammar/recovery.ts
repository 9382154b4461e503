// Where reading resumes after an error.
import type { Spelling } from '../vocabulary.js';
import { around, many, when } from './combinators.js';
import type { Gate, Production } from './parser.js';
import { Abandoned, type Reader } from './reader.js';

const NAMED: Spelling[] = [
  'action',
  'invariant',
  'step',
  'reachable',
  'property',
  'bounded',
  'scenario',
  'picture',
  'refines',
];
const CONDITIONS: Spelling[] = ['assume', 'init', 'final', 'constraint'];

/** Whether a top-level declaration starts here that cannot be one of a process. No statement looks like one. */
export function startsGlobalDeclaration(reader: Reader, distance = 1): boolean {
  if (reader.sees(distance, 'const', 'type', 'process')) return !reader.sees(distance + 1, ':', ':=', ',', '=');
  if (!reader.peek(distance).startsLine) return false;
  if (reader.sees(distance, 'override')) return reader.sees(distance + 1, 'NAME', 'var', 'def', 'procedure', 'process');
  if (reader.sees(distance, 'strong')) return reader.sees(distance + 2, 'process', 'action');
  if (reader.sees(distance, 'fair')) return reader.sees(distance + 1, 'process', 'action');
  if (reader.sees(distance, 'import')) return reader.sees(distance + 1, 'STRING');
  if (reader.sees(distance, ...NAMED)) return reader.sees(distance + 1, 'NAME');
  const startsCondition = reader.sees(distance + 1, 'NAME', 'NUMBER', 'not', 'forall', 'exists', '#');
  return startsCondition && reader.sees(distance, ...CONDITIONS);
}

export function startsDeclaration(reader: Reader): boolean {
  const isLocal = reader.sees(1, 'var', 'def', 'procedure') && reader.peek().startsLine;
  return isLocal || startsGlobalDeclaration(reader);
}

/** `invariant Name:` and the like, which would otherwise be taken for the operand that the line before it lacks. */
export function startsProperty(reader: Reader): boolean {
  return reader.peek().startsLine && reader.sees(1, ...NAMED) && reader.sees(2, 'NAME') && reader.sees(3, ':');
}

export function endsBlock(reader: Reader): boolean {
  return reader.sees(1, 'fi', 'od', '>>', 'end', '[]', '▯', 'EOF') || startsDeclaration(reader);
}

/** Skips to one of the given tokens or to the end of the block, passing over whole inner blocks. */
export function skipTo(reader: Reader, ...stops: Spelling[]): void {
  let depth = 0;
  while (!reader.sees(1, 'end', 'EOF') && !startsDeclaration(reader)) {
    const isEmptySequence = reader.sees(1, '[]') && reader.sees(0, ':=', '=', '!=', '++', ',', '(');
    if (depth === 0 && !isEmptySequence && (endsBlock(reader) || reader.sees(1, ...stops))) break;
    if (reader.sees(1, 'if', 'do', '<<')) depth++;
    if (reader.sees(1, 'fi', 'od', '>>', 'then') && depth > 0) depth--;
    reader.skip();
  }
  reader.resume();
}

interface Series {
  readonly description: string;
  readonly isOver: Gate;
  /** Moves on to where the next member may start. */
  readonly resynchronize: (reader: Reader) => void;
}

/** Gives nothing in place of a phrase that is abandoned. */
export function attempt<T>(
  production: Production<T>,
  resynchronize: Series['resynchronize'],
): Production<T | undefined> {
  return around(production, (read, reader) => {
    reader.phraseStart = reader.position;
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Abandoned)) throw error;
      resynchronize(reader);
      return undefined;
    }
  });
}

/** As `many`, but it reads on past whatever does not belong, until the series is over. */
export function series<T>(
  member: Production<T | undefined>,
  { description, isOver, resynchronize }: Series,
): Production<T[]> {
  const goesOn: Gate = (reader) => !reader.hasGivenUp && !isOver(reader);
  return around(many(when(goesOn, attempt(member, resynchronize))), (read, reader) => {
    const runs = [read()];
    while (goesOn(reader)) {
      reader.phraseStart = reader.position;
      reader.expected(description);
      const stuck = reader.position;
      resynchronize(reader);
      if (reader.position === stuck) reader.skip();
      runs.push(read());
    }
    return runs.flat().filter((value) => value !== undefined) as T[];
  });
}
