import type { TokenKind } from '../vocabulary.js';

/** How the phrase that starts with a keyword is written: the suggestion where nothing more exact is known. */
export const FORMS: Partial<Record<TokenKind | 'EOF', string>> = {
  import: 'import "file.gcl"',
  const: 'const N = 3',
  type: 'type T = 0..3`, `type T = enum { a, b }` or `type T = record a: bool, b: 0..3 end',
  var: 'var x: 0..3 := 0` or `var a: array [1..N] of bool',
  def: 'def name = e` or `def name(x: T) = e',
  procedure: 'procedure name(x: T) begin … end',
  process: 'process Name[p in 1..N] begin … end',
  action: 'action Name(x in S) when condition << statements >>',
  invariant: 'invariant Name: condition',
  step: "step Name: x' >= x",
  reachable: 'reachable Name: condition',
  property: 'property Name: always eventually condition',
  bounded: 'bounded Name by P[p in S]: A ~> B',
  scenario: 'scenario Name with N = 2 expect Safe holds, 10 states',
  refines: 'refines Name: "abstract.gcl" with x = e',
  for: 'for i in 1..N do statements od',
  let: 'let name = e',
  choose: 'choose x in S where condition',
};
