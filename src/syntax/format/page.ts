import { widthOf } from '../width.js';

export const LINE_WIDTH = 120;

interface Line {
  code: string;
  /** A `//` comment after the code, or one that continues such a comment from the line above. */
  remark?: string;
}

/** The lines written so far. */
export class Page {
  column = 0;
  indentation = 0;
  private readonly lines: Line[] = [{ code: '' }];

  get line(): number {
    return this.lines.length - 1;
  }

  write(text: string): void {
    const [first, ...more] = text.split('\n');
    this.lines[this.line].code += first;
    this.column += widthOf(first);
    for (const code of more) {
      this.lines.push({ code });
      this.column = widthOf(code);
    }
  }

  remark(text: string): void {
    this.lines[this.line].remark = text;
  }

  newLine(indentation: number, afterBlank = false): void {
    if (afterBlank) this.lines.push({ code: '' });
    this.lines.push({ code: ' '.repeat(indentation) });
    this.column = this.indentation = indentation;
  }

  /** Remarks on neighbouring lines line up, as far as the width allows. */
  text(): string {
    const texts: string[] = [];
    let run: Required<Line>[] = [];
    let [column, longest] = [0, 0];
    const flush = (): void => {
      for (const { code, remark } of run) texts.push(code + ' '.repeat(column - widthOf(code)) + remark);
      [run, column, longest] = [[], 0, 0];
    };
    for (const { code, remark } of this.lines) {
      if (remark === undefined) {
        flush();
        texts.push(code);
        continue;
      }
      const needed = widthOf(code) + 2;
      const overflows = Math.max(column, needed) + Math.max(longest, widthOf(remark)) > LINE_WIDTH;
      if (overflows && code !== '') flush();
      run.push({ code, remark });
      [column, longest] = [Math.max(column, needed), Math.max(longest, widthOf(remark))];
    }
    flush();
    return texts.join('\n');
  }
}
