import type fc from 'fast-check';

/** A weight, which may be `false` where the option does not apply, and what to do if it is drawn. */
export type Option<T> = readonly [weight: number | false, make: () => T];

/** The random choices behind one spec. */
export class Dice {
  /** Whether the spec may leave out the guards that prevent run-time errors. */
  careless = false;
  private names = 0;

  constructor(private readonly random: fc.Random) {}

  between(low: number, high: number): number {
    return Number(this.random.nextBigInt(BigInt(low), BigInt(high)));
  }

  chance(probability: number): boolean {
    return this.random.nextInt(0, 999) < probability * 1000;
  }

  slips(): boolean {
    return this.careless && this.chance(0.12);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.random.nextInt(0, items.length - 1)];
  }

  times<T>(low: number, high: number, make: (index: number) => T): T[] {
    return Array.from({ length: this.between(low, high) }, (_, index) => make(index));
  }

  oneOf<T>(...options: readonly Option<T>[]): T {
    return this.pick(options.flatMap(([weight, make]) => new Array<() => T>(weight || 0).fill(make)))();
  }

  fresh(prefix: string): string {
    return `${prefix}${this.names++}`;
  }
}
