import { Check, type Expansion, type Finding, type GraphExpansion, type Model } from '../engine/model.js';
import { WASM_PAGE_BYTES } from '../wasm/module-builder.js';
import type { ModelExports, ModelImage } from './image.js';
import { codeOfLimit, limitOfCode, MAX_SUCCESSOR_WORDS, type Limit } from './limits.js';
import { Canonicalizer } from './symmetry/canonicalizer.js';

/** Below this, a loop copies faster than making a view for `set`. */
const SHORT_COPY = 32;

class TooManySuccessors extends Error {}

/** The host's side of the generated code. */
export class WasmModel implements Model {
  readonly words: number;
  readonly bits: number;
  readonly checks: number;
  readonly atoms: number;
  readonly canonicalizer?: Canonicalizer;
  private readonly code: ModelExports;
  private readonly buffer: Record<'input' | 'successors' | 'labels' | 'retired' | 'totals' | 'limit', Int32Array>;
  private readonly batch: number;
  private readonly result: { -readonly [Key in keyof GraphExpansion]: GraphExpansion[Key] } & { findings: Finding[] };
  /** Holds the successors when they outgrow the buffer. */
  private overflow = { successors: new Int32Array(0), labels: new Int32Array(0) };
  private flush = this.keepSuccessors.bind(this);

  constructor(image: ModelImage) {
    const { buffers, words } = image;
    [this.words, this.bits, this.checks, this.atoms, this.batch] = [
      words,
      image.bits,
      image.checks,
      image.atoms,
      buffers.batch,
    ];
    const memory = new WebAssembly.Memory({ initial: Math.ceil(image.memoryBytes / WASM_PAGE_BYTES) + 1 });
    for (const { address, words } of image.constants) new BigUint64Array(memory.buffer, address).set(words);
    const view = (address: number, length: number): Int32Array => new Int32Array(memory.buffer, address, length);
    this.buffer = {
      input: view(buffers.input, words * buffers.batch),
      successors: view(buffers.successors, words * buffers.capacity),
      labels: view(buffers.labels, buffers.capacity),
      retired: view(buffers.retired, image.checks),
      totals: view(buffers.totals, 2),
      limit: view(image.limitCell, 1),
    };
    const { successors, labels } = this.buffer;
    const [ends, truths] = [
      view(buffers.ends, buffers.batch),
      view(buffers.truths, Math.ceil(image.atoms / 32) * buffers.batch),
    ];
    this.result = { expanded: 0, successors, labels, ends, truths, findings: [] };
    const host = {
      memory,
      flush: (position: number, count: number) => this.flush(position, count),
      found: (position: number, index: number, finding: number) => {
        this.result.findings[position] = { index, check: finding >> 1, onStep: (finding & 1) === 1 };
      },
    };
    this.code = new WebAssembly.Instance(image.module, { host }).exports as unknown as ModelExports;
    if (image.symmetry) this.canonicalizer = new Canonicalizer(image.symmetry, words, memory.buffer, this.code);
  }

  initial(sink: (states: Int32Array, count: number) => void): number[] {
    const { successors, totals } = this.buffer;
    const keep = this.flush;
    let inSink = false;
    this.flush = (_, count) => {
      inSink = true;
      this.canonicalizer?.applyToAll(successors, count);
      if (count > 0) sink(successors, count);
      inSink = false;
    };
    try {
      this.code.initial();
      return [...new Set(this.result.findings.slice(0, totals[1]).map(({ check }) => check))];
    } catch (error) {
      if (inSink || !(error instanceof RangeError)) throw error;
      return [Check.limit];
    } finally {
      this.flush = keep;
    }
  }

  expand(states: Int32Array, first: number, count: number): Expansion {
    return this.run(states, first, count, 0);
  }

  expandGraph(states: Int32Array, first: number, count: number): GraphExpansion {
    return this.run(states, first, count, 1);
  }

  /** The limit that was passed last, if it is known. */
  get limit(): Limit | undefined {
    return limitOfCode(this.buffer.limit[0]);
  }

  retire(check: number): void {
    this.buffer.retired[check] = 1;
  }

  private run(states: Int32Array, first: number, wanted: number, graph: number): GraphExpansion {
    const { result, buffer, words } = this;
    const count = Math.min(wanted, this.batch);
    const [start, length] = [first * words, count * words];
    if (length > SHORT_COPY) buffer.input.set(states.subarray(start, start + length));
    else for (let i = 0; i < length; i++) buffer.input[i] = states[start + i];
    try {
      result.expanded = this.code.expand(count, graph);
    } catch (error) {
      // A RangeError is the overflow of the native stack.
      if (!(error instanceof RangeError || error instanceof TooManySuccessors)) throw error;
      return count > 1 ? this.run(states, first, 1, graph) : this.giveUp();
    }
    const [flushed, total] = [buffer.totals[0], result.ends[result.expanded - 1]];
    if (flushed > 0) this.keepSuccessors(flushed, total - flushed);
    ({ successors: result.successors, labels: result.labels } = flushed > 0 ? this.overflow : buffer);
    if (result.findings.length !== buffer.totals[1]) result.findings.length = buffer.totals[1];
    this.canonicalizer?.applyToAll(result.successors, total, graph ? result.labels : undefined);
    return result;
  }

  private giveUp(): GraphExpansion {
    const { result } = this;
    result.expanded = 1;
    result.ends[0] = 0;
    result.findings = [{ index: 0, check: Check.limit, onStep: false }];
    return result;
  }

  private keepSuccessors(position: number, count: number): void {
    const { words, buffer, overflow } = this;
    if (position * words > MAX_SUCCESSOR_WORDS) {
      buffer.limit[0] = codeOfLimit('successors');
      throw new TooManySuccessors();
    }
    if (position + count > overflow.labels.length) {
      const room = 2 * (position + count);
      this.overflow = { successors: new Int32Array(room * words), labels: new Int32Array(room) };
      this.overflow.successors.set(overflow.successors);
      this.overflow.labels.set(overflow.labels);
    }
    this.overflow.successors.set(buffer.successors.subarray(0, count * words), position * words);
    this.overflow.labels.set(buffer.labels.subarray(0, count), position);
  }
}
