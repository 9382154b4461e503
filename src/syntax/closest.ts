/** Insertions, deletions, substitutions and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replaced = isSwap ? rows[i - 2][j - 2] + 1 : rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      row.push(Math.min(replaced, rows[i - 1][j] + 1, row[j - 1] + 1));
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

const [FOREIGN_LETTERS, LATIN_LETTERS] = ['авекмнорстхуіјѕαβεζηικμνορτυχ', 'abekmhopctxyijsabezhikmnoptyx'];

/** Without what the eye passes over: case, a mathematical font, and Cyrillic or Greek letters that look Latin. */
function outlineOf(word: string): string {
  const plain = word.normalize('NFKC').toLowerCase();
  return plain.replace(/[α-ј]/g, (letter) => LATIN_LETTERS[FOREIGN_LETTERS.indexOf(letter)] ?? letter);
}

const LONGEST_COMPARED = 64;

/** The candidate of which a word is most likely a misspelling, if any is near enough. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_COMPARED) return undefined;
  let best: string | undefined;
  const outline = outlineOf(word);
  let bound = Math.floor(outline.length / 3) + 1;
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - outline.length) >= bound) continue;
    const distance = editDistance(outline, outlineOf(candidate));
    if (distance < bound) [best, bound] = [candidate, distance];
  }
  return best;
}
