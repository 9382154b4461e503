import type { Command } from 'commander';
import { copyExample, listExamples } from '../../check/examples.js';
import { clipped } from '../../core/wording.js';
import { padded, printable, shellWord, widest } from '../../report/text.js';
import { look, print } from '../output.js';

export function define(command: Command): void {
  command
    .argument('[name]', 'the spec to copy, with the files that it imports')
    .argument('[folder]', 'where to copy it', '.')
    .action((name: string | undefined, folder: string) => (name === undefined ? list() : copy(name, folder)));
}

function list(): void {
  const { style, width } = look();
  const examples = listExamples();
  const nameWidth = widest(examples.map(({ name }) => name));
  for (const { name, summary } of examples) {
    print(`${style.bold(padded(name, nameWidth))}  ${clipped(summary, Math.max(40, width - nameWidth - 2))}\n`);
  }
  print(`\n${style.dim('To copy one here: gcl examples NAME')}\n`);
}

function copy(name: string, folder: string): void {
  const paths = copyExample(name, folder).map(printable);
  print(`${paths.map((path) => `wrote ${path}\n`).join('')}\nNow try: gcl check ${shellWord(paths[0])}\n`);
}
