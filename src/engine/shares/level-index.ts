/** Where each level lies among a share's states. Only the levels that brought the share a state take room. */
export class LevelIndex {
  /** Pairs of a depth and the number of states down to it, in order. */
  private readonly marks: number[];

  constructor(marks: readonly number[] = []) {
    this.marks = [...marks];
  }

  /** Notes that the share holds `count` states now that level `depth` is whole. */
  seal(depth: number, count: number): void {
    if (count > this.countTo(depth)) this.marks.push(depth, count);
  }

  /** How many states lie no deeper than `depth`. */
  countTo(depth: number): number {
    const length = this.lengthTo(depth);
    return length === 0 ? 0 : this.marks[length - 1];
  }

  marksTo(depth: number): number[] {
    return this.marks.slice(0, this.lengthTo(depth));
  }

  private lengthTo(depth: number): number {
    const { marks } = this;
    let low = 0;
    let high = marks.length >> 1;
    if (high === 0 || marks[marks.length - 2] <= depth) return marks.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (marks[2 * middle] <= depth) low = middle + 1;
      else high = middle;
    }
    return 2 * low;
  }
}
