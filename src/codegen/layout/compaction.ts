import { BOOL, cardinality, partsOf, type Type } from '../../core/type.js';
import { bitsOf, elementOffset, isSmall, layoutOf, lengthType, WORD } from './layout.js';
import { capacityOf, isMask } from './shape.js';

/** A wider state is stored as it is, since the code to move its words is not a loop. */
const MAX_COMPACTED_WORDS = 256;

/** A run of bits that lies within one word, both while a step works on a state and once it is stored. */
export interface Run {
  readonly working: number;
  readonly stored: number;
  readonly bits: number;
}

/** How to squeeze out the unused bits at the top of each word. Undefined if that would not save a word. */
export function compactionOf(words: number, parts: readonly { at: number; type: Type }[]): Run[] | undefined {
  if (words > MAX_COMPACTED_WORDS) return undefined;
  const used = new Array<number>(words).fill(0);
  for (const { at, type } of parts) markUsed(used, at, type);
  if (used.reduce((sum, bits) => sum + bits) > (words - 1) * WORD || words === 1) return undefined;
  const runs: Run[] = [];
  let stored = 0;
  used.forEach((total, word) => {
    for (let done = 0; done < total;) {
      const bits = Math.min(total - done, WORD - (stored % WORD));
      runs.push({ working: word * WORD + done, stored, bits });
      done += bits;
      stored += bits;
    }
  });
  return runs;
}

function markUsed(used: number[], at: number, type: Type): void {
  const mark = (start: number, bits: number): void => {
    const word = Math.floor(start / WORD);
    if (bits > 0) used[word] = Math.max(used[word], (start % WORD) + bits);
  };
  const { offsets } = layoutOf(type);
  if (isSmall(type)) return mark(at, bitsOf(type));
  if (type.kind === 'set' && isMask(type)) {
    for (let bit = 0; bit < capacityOf(type); bit += WORD) mark(at + bit, Math.min(WORD, capacityOf(type) - bit));
  } else if ('element' in type) {
    const length = type.kind === 'array' ? cardinality(type.index) : capacityOf(type);
    for (let i = 0; i < length; i++) markUsed(used, at + elementOffset(bitsOf(type.element), i), type.element);
    if (type.kind !== 'array') markUsed(used, at + offsets[0], lengthType(type));
  } else {
    const parts = type.kind === 'optional' ? [BOOL, type.inner] : partsOf(type);
    parts.forEach((part, i) => markUsed(used, at + offsets[i], part));
  }
}

export type Form = 'working' | 'stored';

/** The same state in the other form. */
export function moveRuns(runs: readonly Run[], source: BigUint64Array, to: Form, words: number): BigUint64Array {
  const from: Form = to === 'stored' ? 'working' : 'stored';
  const target = new BigUint64Array(words);
  for (const run of runs) {
    const bits = BigInt.asUintN(run.bits, source[Math.floor(run[from] / WORD)] >> BigInt(run[from] % WORD));
    target[Math.floor(run[to] / WORD)] |= bits << BigInt(run[to] % WORD);
  }
  return target;
}
