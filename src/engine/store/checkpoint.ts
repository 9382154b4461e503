import { createHash } from 'node:crypto';
import { fromPlainHit, toPlainHit, type PlainHit } from '../hits.js';
import type { Position } from '../position.js';
import { StoreError } from '../search-types.js';
import type { ShareRecord } from '../shares/share.js';

const VERSION = 1;
const HEADER = /^gcl-checkpoint (\d+) (\S*)\n/;

/** A search between two levels. */
export interface Checkpoint {
  /** A digest of all that the states depend on. */
  readonly model: string;
  readonly position: Position;
  readonly shares: readonly ShareRecord[];
}

interface PlainCheckpoint extends Omit<Checkpoint, 'position'> {
  readonly position: Omit<Position, 'hits'> & { readonly hits: readonly PlainHit[] };
}

export function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

/** A line with the version and the digest of the rest, then JSON. */
export function formatCheckpoint({ model, position, shares }: Checkpoint): string {
  const plain: PlainCheckpoint = { model, position: { ...position, hits: position.hits.map(toPlainHit) }, shares };
  const body = `${JSON.stringify(plain)}\n`;
  return `gcl-checkpoint ${VERSION} ${digest(body)}\n${body}`;
}

export function parseCheckpoint(text: string, path: string): Checkpoint {
  const header = HEADER.exec(text);
  if (!header) throw new StoreError('damaged', `The store is damaged: ${path} is not a checkpoint.`);
  if (Number(header[1]) !== VERSION) {
    const message = `The checkpoint ${path} has format ${header[1]}, and this version of gcl reads format ${VERSION}.`;
    throw new StoreError('other-version', message);
  }
  const body = text.slice(header[0].length);
  if (digest(body) !== header[2]) throw new StoreError('damaged', `The store is damaged: ${path} fails its checksum.`);
  const { model, position, shares } = JSON.parse(body) as PlainCheckpoint;
  return { model, position: { ...position, hits: position.hits.map(fromPlainHit) }, shares };
}
