// When the parser stumbles, these look for a habit from another notation that explains why.
import type { Diagnostic } from '../../../core/diagnostic.js';
import type { Reader } from '../reader.js';
import { braces, comment } from './comments.js';
import { operatorDefinition, processHeader, terminator } from './declarations.js';
import { formula } from './formulas.js';
import { assignment, channel, emptiness, guardedCommand, parallelAssignment } from './statements.js';
import { backslashWord, foreignWord, operatorWord, shoutedKeyword } from './words.js';

/** The first that has an explanation gives it. */
const HABITS = [
  backslashWord,
  shoutedKeyword,
  foreignWord,
  operatorWord,
  processHeader,
  assignment,
  parallelAssignment,
  channel,
  comment,
  braces,
  guardedCommand,
  formula,
  terminator,
  emptiness,
  operatorDefinition,
];

export function habitAt(reader: Reader, expected: string): Diagnostic | undefined {
  for (const habit of HABITS) {
    const diagnostic = habit(reader, expected);
    if (diagnostic) return diagnostic;
  }
  return undefined;
}
