import { stripVTControlCharacters } from 'node:util';
import { widthOf } from '../syntax/width.js';

/** Characters that would act on a terminal, or reorder the text around them. */
const ACTIVE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** One line of a user's text, with one visible character in place of each that could act on a terminal. */
export function printable(text: string): string {
  return text.replace(ACTIVE, (character) => {
    if (character === '\t') return ' ';
    const code = character.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : '\ufffd';
  });
}

export function padded(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - widthOf(text)));
}

export function widest(texts: readonly string[]): number {
  return texts.reduce((width, text) => Math.max(width, widthOf(text)), 0);
}

export function duration(seconds: number): string {
  if (seconds < 10) return `${seconds.toFixed(2)} s`;
  if (seconds < 120) return `${seconds.toFixed(1)} s`;
  const minutes = Math.floor(seconds / 60);
  if (minutes < 60) return `${minutes} min ${Math.floor(seconds % 60)} s`;
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** Lays items side by side after `opening`, going on under the first where a line would pass `width`. */
export function flowed(opening: string, items: readonly string[], width: number, indent?: string): string[] {
  const visible = (text: string): number => widthOf(stripVTControlCharacters(text));
  const lines = [opening + (items[0] ?? '')];
  for (const item of items.slice(1)) {
    const longer = `${lines[lines.length - 1]}   ${item}`;
    if (visible(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push((indent ?? ' '.repeat(visible(opening))) + item);
  }
  return lines.map((line) => line.trimEnd());
}

/** For a command that the user may paste. */
export function shellWord(text: string): string {
  return /^[\p{L}\p{N}_./-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
