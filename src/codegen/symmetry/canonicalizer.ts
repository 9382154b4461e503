import type { ModelExports, SymmetryImage } from '../image.js';

/** An ordered partition of all members: `order` lists them, and each one's class is where its cell starts there. */
interface Partition {
  readonly order: Int32Array;
  readonly classes: Int32Array;
  /** The state at the first leaf below this node of the search. */
  readonly firstLeaf: Int32Array;
}

/**
 * Finds the representative of a state's orbit, by individualisation and refinement as for graphs. Members are sorted
 * by their signatures. Where some tie and cannot be swapped without changing the state, each is put first in turn,
 * and the least of the resulting states wins.
 */
export class Canonicalizer {
  private readonly members: number;
  /** For each position, where its symmetric type starts. */
  private readonly typeStart: Int32Array;
  private readonly table: Int32Array;
  private readonly signatures: Int32Array;
  private readonly source: Int32Array;
  private readonly target: Int32Array;
  private readonly best: Int32Array;
  private readonly partitions: Partition[] = [];
  private hasBest = false;

  constructor(
    private readonly image: SymmetryImage,
    private readonly words: number,
    memory: ArrayBuffer,
    private readonly code: ModelExports,
  ) {
    let members = 0;
    this.typeStart = Int32Array.from(
      image.sizes.flatMap((size) => new Array<number>(size).fill((members += size) - size)),
    );
    this.members = members;
    this.table = new Int32Array(memory, image.table, members);
    this.signatures = new Int32Array(memory, image.signatures, 2 * members);
    this.source = new Int32Array(memory, image.source, words);
    this.target = new Int32Array(memory, image.target, words);
    this.best = new Int32Array(words);
  }

  /** Leaves out those with a negative label, whose words mean nothing. */
  applyToAll(states: Int32Array, count: number, labels?: Int32Array): void {
    for (let i = 0; i < count; i++) if (!labels || labels[i] >= 0) this.apply(states, i * this.words);
  }

  apply(states: Int32Array, offset: number): void {
    const { words, source, best, members, typeStart } = this;
    for (let i = 0; i < words; i++) source[i] = states[offset + i];
    const { order, classes } = this.partitionAt(0);
    for (let i = 0; i < members; i++) {
      order[i] = i;
      classes[i] = typeStart[i];
    }
    this.hasBest = false;
    this.search(0);
    for (let i = 0; i < words; i++) states[offset + i] = best[i];
  }

  private partitionAt(depth: number): Partition {
    return (this.partitions[depth] ??= {
      order: new Int32Array(this.members),
      classes: new Int32Array(this.members),
      firstLeaf: new Int32Array(this.words),
    });
  }

  /**
   * Offers every leaf below a node. `sibling` is the first leaf below an earlier child of some ancestor. If this node's
   * first leaf is the same state, the two subtrees are images of each other: it stops there and returns true.
   */
  private search(depth: number, sibling?: Int32Array): boolean {
    const partition = this.partitionAt(depth);
    const { order, firstLeaf } = partition;
    const start = this.unsettledCell(partition);
    if (start === undefined) {
      this.offer(order);
      if (depth > 0) firstLeaf.set(this.target);
      return sibling !== undefined && this.isTarget(sibling);
    }
    const end = this.cellEnd(partition, start);
    const next = this.partitionAt(depth + 1);
    const tried: number[] = [];
    for (let i = start; i < end; i++) {
      if (tried.some((other) => this.interchangeable(other, order[i]))) continue;
      tried.push(order[i]);
      next.order.set(order);
      next.classes.set(partition.classes);
      [next.order[start], next.order[i]] = [order[i], order[start]];
      for (let j = start + 1; j < end; j++) next.classes[next.order[j]] = start + 1;
      if (i > start) this.search(depth + 1, firstLeaf);
      else if (this.search(depth + 1, sibling)) return true;
      else firstLeaf.set(next.firstLeaf);
    }
    return false;
  }

  /** Refines as far as is needed, and returns the start of the first cell in which the order matters. */
  private unsettledCell(partition: Partition): number | undefined {
    let changed = this.refine(partition);
    if (this.image.unary) return undefined;
    for (let start = 0; start < this.members;) {
      const end = this.cellEnd(partition, start);
      if (this.allInterchangeable(partition.order, start, end)) start = end;
      else if (!changed) return start;
      else [changed, start] = [this.refine(partition), 0];
    }
    return undefined;
  }

  private isTarget(state: Int32Array): boolean {
    for (let i = 0; i < this.words; i++) if (state[i] !== this.target[i]) return false;
    return true;
  }

  private cellEnd({ order, classes }: Partition, start: number): number {
    let end = start + 1;
    while (end < this.members && classes[order[end]] === start) end++;
    return end;
  }

  /** Splits each cell by signature. Returns whether any split. */
  private refine({ order, classes }: Partition): boolean {
    const { members, table } = this;
    for (let i = 0; i < members; i++) table[i] = classes[i];
    this.code.sign();
    for (let i = 1; i < members; i++) {
      const member = order[i];
      let j = i;
      for (; j > classes[member] && this.compareSignatures(order[j - 1], member) > 0; j--) order[j] = order[j - 1];
      order[j] = member;
    }
    let changed = false;
    for (let i = 1; i < members; i++) {
      const [before, member] = [order[i - 1], order[i]];
      if (table[before] !== table[member]) continue;
      const same = this.compareSignatures(before, member) === 0;
      classes[member] = same ? classes[before] : i;
      changed ||= !same;
    }
    return changed;
  }

  private compareSignatures(a: number, b: number): number {
    const { signatures } = this;
    if (signatures[2 * a] !== signatures[2 * b]) return signatures[2 * a] < signatures[2 * b] ? -1 : 1;
    return signatures[2 * a + 1] === signatures[2 * b + 1] ? 0 : signatures[2 * a + 1] < signatures[2 * b + 1] ? -1 : 1;
  }

  private allInterchangeable(order: Int32Array, start: number, end: number): boolean {
    for (let i = start + 1; i < end; i++) if (!this.interchangeable(order[start], order[i])) return false;
    return true;
  }

  /** Whether swapping two members leaves the state as it is. */
  private interchangeable(a: number, b: number): boolean {
    const { members, table, typeStart } = this;
    for (let i = 0; i < members; i++) table[i] = i - typeStart[i];
    table[a] = b - typeStart[b];
    table[b] = a - typeStart[a];
    this.code.rename();
    return this.isTarget(this.source);
  }

  /** Renames each member to its position, and keeps the result if it is the least so far. */
  private offer(order: Int32Array): void {
    const { members, table, typeStart, words, target, best } = this;
    for (let i = 0; i < members; i++) table[order[i]] = i - typeStart[i];
    this.code.rename();
    let first = 0;
    if (this.hasBest) {
      while (first < words && target[first] === best[first]) first++;
      if (first === words || target[first] > best[first]) return;
    }
    for (let i = first; i < words; i++) best[i] = target[i];
    this.hasBest = true;
  }
}
