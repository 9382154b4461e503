import { readFileSync } from 'node:fs';

/** The commands of a `console` block of the manual, each with the output that stands under it. */
export function commandsOf(block: string): { command: string; shown: string }[] {
  return Array.from(block.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm), ([, command, shown]) => ({ command, shown }));
}

/** `…` stands for any text. */
export function patternOf(shown: string): RegExp {
  const literals = shown.trimEnd().split(/\n?…\n?/);
  return new RegExp(`^${literals.map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('[^]*')}\\s*$`);
}

export function blocksOf(page: string): { language: string; text: string }[] {
  const blocks = readFileSync(`docs/${page}`, 'utf8').matchAll(/^```(\w+)\n(.*?)^```$/gms);
  return Array.from(blocks, ([, language, text]) => ({ language, text }));
}
