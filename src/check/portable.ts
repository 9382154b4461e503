import { normalize } from 'node:path';
import type { Source } from '../core/source.js';
import { openSpec, type Spec } from './open.js';

/** All that another thread or machine needs to load the same spec. Plain JSON. */
export interface PortableSpec {
  /** The file itself, then those that it imports. */
  readonly sources: readonly Source[];
  readonly constants?: Readonly<Record<string, string>>;
  readonly scenario?: string;
}

export function portable({ sources, options: { constants, scenario } }: Spec): PortableSpec {
  return { sources, constants, scenario };
}

/** Reads no file. Throws `InputError` where anything is wrong with the spec. */
export function openPortable({ sources, constants, scenario }: PortableSpec): Spec {
  const read = (path: string): string => {
    const source = sources.find((each) => normalize(each.path) === normalize(path));
    if (!source) throw new Error('it was not sent with the spec');
    return source.text;
  };
  return openSpec(sources[0], { constants, scenario, read });
}
