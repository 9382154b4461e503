// Writes the tokens in their order, and decides at each planned break whether the line ends.
import type { Span } from '../../core/source.js';
import { widthOf } from '../width.js';
import { columnOf, gapsOf, type Gap } from './gaps.js';
import { LINE_WIDTH, Page } from './page.js';
import type { Break, Indent, Plan } from './plan.js';
import { isSpaced, spell, type Symbols } from './spelling.js';

interface Placed {
  readonly line: number;
  readonly column: number;
  readonly indentation: number;
}

export class Printer {
  private readonly page = new Page();
  private readonly placed: Placed[] = [];
  private readonly gaps: readonly Gap[];
  private readonly texts: readonly string[];
  /** Where each token would end if the whole file were one line. */
  private readonly ends: number[] = [];
  /** For each token, the next before which a line must end, and the next before which it may. */
  private readonly nextForced: number[] = [];
  private readonly nextPossible: number[] = [];

  constructor(
    private readonly plan: Plan,
    comments: readonly Span[],
    symbols: Symbols,
  ) {
    const { tokens } = plan;
    this.gaps = gapsOf(tokens, comments);
    this.texts = tokens.map((token, index) => spell(token, symbols, plan.separators.has(index)));
    this.texts.forEach((text, index) => {
      const inline = this.isForced(index) ? [] : this.gaps[index].comments;
      const before = inline.reduce((sum, comment) => sum + widthOf(comment.text) + 1, this.space(index).length);
      this.ends.push((this.ends.at(-1) ?? 0) + before + widthOf(text));
    });
    let [forced, possible] = [tokens.length, tokens.length];
    for (let index = tokens.length - 1; index >= 0; index--) {
      [this.nextForced[index], this.nextPossible[index]] = [forced, possible];
      if (this.isForced(index)) forced = index;
      if (forced === index || (plan.breaks.get(index)?.when ?? 'written') !== 'written') possible = index;
    }
  }

  print(): string {
    this.texts.forEach((text, index) => {
      this.fillGap(index);
      const { line, column, indentation } = this.page;
      this.placed.push({ line, column, indentation });
      this.page.write(text);
    });
    return this.page.text();
  }

  private space(index: number): string {
    const { tokens, spaced } = this.plan;
    const wanted =
      index > 0 && (spaced.get(index) ?? isSpaced(tokens[index - 1], this.texts[index - 1], tokens[index]));
    return wanted ? ' ' : '';
  }

  private isForced(index: number): boolean {
    const { comments, breaksAfter } = this.gaps[index];
    const planned = this.plan.breaks.get(index);
    const isWritten =
      breaksAfter > 0 || comments.some(({ breaksBefore, text }) => breaksBefore > 0 || text.includes('\n'));
    return planned?.when === 'always' || (isWritten && (planned !== undefined || comments.length > 0));
  }

  private fits(index: number, last: number): boolean {
    const reach = Math.min(this.nextPossible[last], this.nextForced[index]) - 1;
    return this.page.column + this.ends[reach] - this.ends[index - 1] <= LINE_WIDTH;
  }

  private isTaken(index: number, planned: Break | undefined): boolean {
    if (this.isForced(index)) return true;
    if (planned?.when === 'full') {
      return !this.fits(index, planned.last) && this.columnFor(planned.indent) < this.page.column;
    }
    if (planned?.when !== 'split') return false;
    const isSplit = this.placed[planned.first].line !== this.page.line || this.nextForced[index] <= planned.last;
    return isSplit || !this.fits(index, planned.last);
  }

  private columnFor({ token, by, home, byAtMargin = by }: Indent): number {
    if (token < 0) return by;
    const { line, column, indentation } = this.placed[token];
    if (home === undefined) return column + by;
    const margin = this.placed[home].line === line ? this.placed[home].column : indentation;
    return margin + (margin === column ? byAtMargin : by);
  }

  private fillGap(index: number): void {
    const planned = this.plan.breaks.get(index);
    if (this.isTaken(index, planned)) return this.breakLine(index, planned);
    for (const { text } of this.gaps[index].comments) this.page.write(` ${text}`);
    this.page.write(this.space(index));
  }

  private breakLine(index: number, planned: Break | undefined): void {
    const { page } = this;
    const { comments, breaksAfter } = this.gaps[index];
    // As in Dijkstra's books, the bar stands under the second letter of `do` or `if`, so that the guards line up.
    const inset = this.texts[index] === '▯' ? 1 : 0;
    const indentation = planned ? this.columnFor(planned.indent) + inset : page.indentation + 2;
    const inner = planned?.commentIndent ? this.columnFor(planned.commentIndent) : indentation;
    const tokenColumn = comments.length > 0 ? columnOf(this.plan.tokens[index].span) : 0;
    let remarkColumn: number | undefined;
    let isOnOwnLine = index === 0;
    comments.forEach(({ text, column, breaksBefore }, position) => {
      const isRemark = text.startsWith('//');
      if (index === 0 && position === 0) return page.write(text);
      if (isRemark && breaksBefore === 1 && column === remarkColumn && column > indentation + 2) {
        page.newLine(0);
        return page.remark(text);
      }
      remarkColumn = undefined;
      if (breaksBefore === 0) {
        if (!isRemark) return page.write(` ${text}`);
        remarkColumn = column;
        return page.remark(text);
      }
      const isInner = inner > indentation && breaksAfter > 0 && column > tokenColumn;
      const isSetOff = breaksBefore > 1 && (isOnOwnLine || planned?.keepsBlankLine === true || isInner);
      page.newLine(isInner ? inner : indentation, isSetOff);
      page.write(text);
      isOnOwnLine = true;
    });
    if (index === 0 && comments.length === 0) return;
    if (isOnOwnLine && breaksAfter === 0) return page.write(' ');
    page.newLine(indentation, breaksAfter > 1 && planned?.keepsBlankLine === true);
  }
}
