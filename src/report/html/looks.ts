import type { Type } from '../../core/type.js';

const SHADES = ['white', 'lightgray', 'gray', 'darkgray', 'black', 'ultrablack'];
const HUES = ['blue', 'orange', 'green', 'purple', 'teal', 'pink', 'yellow', 'brown', 'red'];
const STYLES = ['double', 'dashed', 'dotted', 'bold', 'faded', 'box'];

const COLOUR_ALIASES = new Map(Object.entries({ true: 'black', false: 'white', offwhite: 'lightgray' }));
const STYLE_ALIASES = new Map(Object.entries({ root: 'double', garbage: 'dashed', free: 'faded', true: 'bold' }));

/** The colour for a value of `type` that is written `name`. */
export function colourOf(name: string, type: Type): string {
  const named = namedColour(name);
  if (named) return named;
  if (type.kind === 'optional') return colourOf(name, type.inner);
  if (type.kind !== 'enum') return HUES[numberFor(name) % HUES.length];
  const taken = type.values.map(namedColour);
  const free = HUES.filter((hue) => !taken.includes(hue));
  const place = type.values.filter((_, i) => !taken[i]).indexOf(name);
  return free.length > 0 ? free[place % free.length] : HUES[place % HUES.length];
}

function namedColour(name: string): string | undefined {
  const word = name
    .toLowerCase()
    .replace(/[\s_-]/g, '')
    .replace('grey', 'gray');
  return SHADES.includes(word) || HUES.includes(word) ? word : COLOUR_ALIASES.get(word);
}

/** Names that differ by one in their last digit get neighbouring numbers, and so different hues. */
function numberFor(name: string): number {
  if (/^\d+$/.test(name)) return Number(name);
  return Array.from(name).reduce((hash, character) => (hash * 31 + character.charCodeAt(0)) % 1_000_003, 0);
}

export function stylesOf(names: string): string[] {
  const words = names.toLowerCase().split(/\s+/);
  return words.map((word) => STYLE_ALIASES.get(word) ?? word).filter((word) => STYLES.includes(word));
}
