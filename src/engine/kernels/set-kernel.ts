import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { bestLaneMatcher, type LaneMatcher } from '../../wasm/lanes.js';
import { ModuleBuilder } from '../../wasm/module-builder.js';
import * as t from '../../wasm/term.js';
import { BUCKET_BYTES, BUCKET_SLOTS, FILLED_AT, Scratch, type Geometry } from './geometry.js';
import { hashOf, keyOf } from './hash.js';
import { copyState, differ } from './states.js';

/**
 * The inner loops of a `StateSet`. They work on the set whose directories are in the scratch area, and whose table
 * has 2^`bucketBits` buckets. `add` and `find` take `count` states from `Scratch.input`, and give `Scratch.numbers`.
 */
export interface SetKernel {
  /** Also gives `Scratch.wasNew`, and returns how many states the set holds now. There must be room for all. */
  add(bucketBits: number, count: number, known: number): number;
  /** A state that is not in the set gets −1. */
  find(bucketBits: number, count: number): void;
  /** Makes the table afresh, for the first `known` states. */
  index(bucketBits: number, known: number): void;
}

export function compileSetKernel(geometry: Geometry, match = bestLaneMatcher()): WebAssembly.Module {
  const module = new ModuleBuilder('shared');
  const define = (name: keyof SetKernel, arity: number, result?: 'i32'): SetCode =>
    new SetCode(module.addExported(name, arity, result), geometry, match);
  define('add', 3, 'i32').add();
  define('find', 2).find();
  define('index', 2).index();
  return new WebAssembly.Module(module.build());
}

const item = (list: number, index: t.Term): t.Term => t.load('i32', t.shl(index, 2), list);

class SetCode {
  private readonly bucketBits: t.Term;
  /** The low bits of a slot, which hold a state's number. The rest is its tag. */
  private readonly numberMask: t.Term;
  private readonly tagMask: t.Term;

  constructor(
    private readonly fn: FunctionBuilder,
    private readonly geometry: Geometry,
    private readonly match: LaneMatcher,
  ) {
    this.bucketBits = fn.arguments[0];
    this.tagMask = fn.pin(t.shl(t.i32(-BUCKET_BYTES / 4), this.bucketBits));
    this.numberMask = fn.pin(t.complement(this.tagMask));
  }

  /**
   * A read from main memory takes as long as a thousand instructions, but twenty can be under way at once. So the
   * batch goes through short loops with no branch on what they read, and only what those leave open is looked up.
   */
  add(): void {
    const { fn } = this;
    const [, count, before] = fn.arguments;
    const [known, open] = [fn.register(before), fn.register(t.i32(0))];
    fn.repeat(count, (i) => {
      const key = this.keyOf(this.input(i));
      this.setItem(Scratch.keys, i, key);
      this.setItem(Scratch.places, i, this.bucket(this.home(key)));
    });
    this.touch(count, [0]);
    fn.repeat(count, (i) => this.guess(i));
    this.touch(count, this.geometry.stateBytes > 8 ? [0, this.geometry.stateBytes - 4] : [0]);
    fn.repeat(count, (i) => {
      const isWrong = differ(fn, fn.pin(item(Scratch.places, i)), this.input(i), this.geometry.stateBytes);
      this.setItem(Scratch.open, open, i);
      fn.set(open, t.add(open, t.or(isWrong, t.isZero(before))));
    });
    fn.repeat(open, (j) => {
      const home = fn.pin(this.home(item(Scratch.keys, item(Scratch.open, j))));
      const isFull = t.eq(t.load('i32', this.bucket(home), FILLED_AT), BUCKET_SLOTS);
      this.setItem(Scratch.places, j, this.bucket(this.after(home, isFull)));
    });
    this.touch(open, [0]);
    fn.clearBytes(t.i32(Scratch.wasNew), count);
    fn.repeat(open, (j) => {
      const i = fn.pin(item(Scratch.open, j));
      const key = fn.pin(item(Scratch.keys, i));
      this.lookUp(i, key, (bucket, filled) => {
        copyState(fn, this.state(known), this.input(i), this.geometry.stateBytes);
        this.fill(bucket, filled, key, known);
        this.setItem(Scratch.numbers, i, known);
        fn.storeByte(t.add(i, Scratch.wasNew), t.TRUE);
        fn.set(known, t.add(known, 1));
      });
    });
    fn.return(known);
  }

  find(): void {
    this.fn.repeat(this.fn.arguments[1], (i) =>
      this.lookUp(i, this.keyOf(this.input(i)), () => this.setItem(Scratch.numbers, i, t.i32(-1))),
    );
  }

  index(): void {
    const { fn } = this;
    const { pageBytes } = this.geometry;
    const tableBytes = fn.pin(t.shl(t.i32(BUCKET_BYTES), this.bucketBits));
    const usedOfPage = fn.pin(t.select(t.ltUnsigned(tableBytes, pageBytes), tableBytes, pageBytes));
    const pages = t.quotientUnsigned(t.add(tableBytes, pageBytes - 1), pageBytes);
    fn.repeat(pages, (page) => fn.clearBytes(item(Scratch.tablePages, page), usedOfPage));
    fn.repeat(fn.arguments[1], (number) => {
      const key = this.keyOf(this.state(number));
      this.probe(key, undefined, (bucket, filled) => this.fill(bucket, filled, key, number));
    });
  }

  /** The first state in its bucket with the same tag is nearly always the one. With none, state 0 will do. */
  private guess(i: t.Term): void {
    const { fn } = this;
    const bucket = fn.pin(item(Scratch.places, i));
    const lanes = fn.pin(this.match(bucket, this.tagMask, this.tag(item(Scratch.keys, i))));
    const first = this.numberIn(bucket, t.or(lanes, 1 << BUCKET_SLOTS));
    const number = fn.pin(t.and(first, t.sub(t.isZero(lanes), 1)));
    this.setItem(Scratch.numbers, i, number);
    this.setItem(Scratch.places, i, this.state(number));
  }

  /** Brings what the first `count` places point to into the cache. */
  private touch(count: t.Term, offsets: readonly number[]): void {
    const { fn } = this;
    const sum = fn.register(t.i32(0));
    fn.repeat(count, (i) => {
      const place = fn.pin(item(Scratch.places, i));
      for (const offset of offsets) fn.set(sum, t.or(sum, t.load('i32', place, offset)));
    });
    fn.store(t.i32(Scratch.sink), 0, sum);
  }

  /** Notes the number of the i-th state of the input, if it has one. */
  private lookUp(i: t.Term, key: t.Term, onAbsent: (bucket: t.Term, filled: t.Term) => void): void {
    const { fn } = this;
    const [input, tag] = [this.input(i), this.tag(key)];
    fn.block((found) => {
      const search = (bucket: t.Term): void => {
        const lanes = fn.register(this.match(bucket, this.tagMask, tag));
        fn.forever((end) => {
          fn.jumpIf(t.isZero(lanes), end);
          const number = fn.pin(this.numberIn(bucket, lanes));
          this.setItem(Scratch.numbers, i, number);
          fn.jumpIf(t.isZero(differ(fn, this.state(number), input, this.geometry.stateBytes)), found);
          fn.set(lanes, t.and(lanes, t.sub(lanes, 1)));
        });
      };
      this.probe(key, search, onAbsent);
    });
  }

  /** Visits the buckets from the key's home to the first that has room. */
  private probe(
    key: t.Term,
    visit: ((bucket: t.Term) => void) | undefined,
    onRoom: (bucket: t.Term, filled: t.Term) => void,
  ): void {
    const { fn } = this;
    const index = fn.register(this.home(key));
    fn.loop((next) => {
      const bucket = this.bucket(index);
      visit?.(bucket);
      const filled = fn.pin(t.load('i32', bucket, FILLED_AT));
      fn.set(index, this.after(index, t.TRUE));
      fn.jumpIf(t.eq(filled, BUCKET_SLOTS), next);
      onRoom(bucket, filled);
    });
  }

  private fill(bucket: t.Term, filled: t.Term, key: t.Term, number: t.Term): void {
    this.fn.store(t.add(bucket, t.shl(filled, 2)), 0, t.or(this.tag(key), number));
    this.fn.store(bucket, FILLED_AT, t.add(filled, 1));
  }

  private keyOf(state: t.Term): t.Term {
    return this.fn.pin(keyOf(hashOf(this.fn, state, this.geometry.stateBytes)));
  }

  private home(key: t.Term): t.Term {
    return t.shr(key, t.sub(t.i32(32), this.bucketBits));
  }

  private after(index: t.Term, distance: t.Term): t.Term {
    return t.and(t.add(index, distance), t.shr(this.numberMask, Math.log2(BUCKET_BYTES / 4)));
  }

  /** Its top bit is set, so that neither an empty slot nor the bucket's count can match. */
  private tag(key: t.Term): t.Term {
    return this.fn.pin(t.and(t.or(t.shl(key, this.bucketBits), 2 ** 31), this.tagMask));
  }

  private numberIn(bucket: t.Term, lanes: t.Term): t.Term {
    return t.and(t.load('i32', t.add(bucket, t.shl(t.trailingZeros(lanes), 2))), this.numberMask);
  }

  private input(i: t.Term): t.Term {
    return this.fn.pin(t.add(t.mul(i, this.geometry.stateBytes), Scratch.input));
  }

  private bucket(index: t.Term): t.Term {
    return this.paged(Scratch.tablePages, this.geometry.pageBytes / BUCKET_BYTES, BUCKET_BYTES, index);
  }

  private state(number: t.Term): t.Term {
    return this.paged(Scratch.statePages, this.geometry.statesPerPage, this.geometry.stateBytes, number);
  }

  private paged(directory: number, perPage: number, bytes: number, index: t.Term): t.Term {
    const at = this.fn.pin(index);
    const page = item(directory, t.quotientUnsigned(at, perPage));
    return this.fn.pin(t.add(page, t.mul(t.remainderUnsigned(at, perPage), bytes)));
  }

  private setItem(list: number, index: t.Term, value: t.Term): void {
    this.fn.store(t.shl(index, 2), list, value);
  }
}
