import assert from 'node:assert/strict';
import { test } from 'node:test';
import { BOOL, INT, range, showType, type Type } from '../../src/core/type.js';

test('an optional type shows what its mark belongs to', () => {
  const optional = (inner: Type): Type => ({ kind: 'optional', inner });
  const setOf = (element: Type): Type => ({ kind: 'set', element });
  const types = [optional(BOOL), optional(INT), optional(range(1, 2)), optional(setOf(BOOL)), setOf(optional(BOOL))];
  assert.deepEqual(types.map(showType), ['bool?', 'int?', '(1..2)?', '(set of bool)?', 'set of bool?']);
});
