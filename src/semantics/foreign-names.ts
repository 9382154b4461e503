// Names that people bring from TLA+, Promela and C.
import type { Name } from '../syntax/tree.js';
import type { Advice } from './problems.js';

const REPLACEMENTS: ReadonlyMap<string, string> = new Map([
  ['TRUE', 'true'],
  ['FALSE', 'false'],
  ['BOOLEAN', 'bool'],
  ['boolean', 'bool'],
  ['null', 'none'],
  ['NULL', 'none'],
  ['Head', 'head'],
  ['Tail', 'tail'],
  ['Len', '#'],
  ['len', '#'],
  ['Cardinality', '#'],
  ['bit', '0..1'],
  ['byte', '0..255'],
]);

const FINITE = 'write a range, such as 0..7';
const EXPLANATIONS: ReadonlyMap<string, string> = new Map([
  ['Nat', FINITE],
  ['Int', FINITE],
  ['integer', FINITE],
  ['short', FINITE],
  ['Append', 'write s ++ [x]'],
  ['Seq', 'write seq [N] of T, with N the greatest length'],
  ['self', 'a process knows itself by its index: the p of process P[p in S]'],
  ['_pid', 'a process knows itself by its index: the p of process P[p in S]'],
  ['pc', 'write P@label to ask where a process is'],
]);

export function foreignAdvice({ text: name, span }: Name): Advice | undefined {
  const text = REPLACEMENTS.get(name);
  if (text !== undefined) return { suggestion: `write ${text}`, fix: { span, text } };
  const suggestion = EXPLANATIONS.get(name);
  return suggestion === undefined ? undefined : { suggestion };
}
