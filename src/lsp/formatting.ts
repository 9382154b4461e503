import type { TextEdit } from 'vscode-languageserver/node';
import { format } from '../syntax/format/format.js';
import type { Analysis } from './analysis.js';
import { rangeOf } from './locations.js';

/** Nothing for a text that does not parse. The edit spares the lines that stay, so that the cursor there does too. */
export function formatting({ source }: Analysis): TextEdit[] {
  const result = format(source);
  if (result.kind === 'refused' || result.text === source.text) return [];
  const [before, after] = [source.text, result.text].map((text) => text.split(/(?<=\n)/));
  const common = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < common && before[head] === after[head]) head++;
  while (head + tail < common && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const start = before.slice(0, head).join('').length;
  const end = before.slice(0, before.length - tail).join('').length;
  return [{ range: rangeOf({ source, start, end }), newText: after.slice(head, after.length - tail).join('') }];
}
