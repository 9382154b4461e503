export const count = (value: number) => value.toLocaleString('en-US');
export const seconds = (value: number) => `${value.toFixed(value < 1 ? 3 : value < 10 ? 2 : 1)} s`;
export const megabytes = (value: number) => `${count(Math.round(value))} MB`;
export const times = (value: number) => `${value.toFixed(value < 10 ? 2 : 1)}×`;

/** Prints Markdown, ready for docs/performance.md. */
export function printTable(title: string, rows: Record<string, string>[]) {
  if (rows.length === 0) return;
  const headings = Object.keys(rows[0]);
  const lines = [headings, headings.map((_, i) => (i === 0 ? '---' : '--:')), ...rows.map((row) => Object.values(row))];
  console.log(`### ${title}\n\n${lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}\n`);
}
