import type { Model } from '../engine/model.js';
import type { ModelImage } from './image.js';
import { LIMITS } from './limits.js';
import { WasmModel } from './wasm-model.js';

export type { ModelImage } from './image.js';

export function instantiate(image: ModelImage): Model {
  return new WasmModel(image);
}

/** Maps a state to the representative of its orbit; to itself, if the image was compiled without symmetry. */
export function canonicalize(image: ModelImage): (words: Int32Array) => Int32Array {
  const { canonicalizer } = new WasmModel(image);
  return (words) => {
    const copy = Int32Array.from(words);
    canonicalizer?.apply(copy, 0);
    return copy;
  };
}

/** Names the limit that is passed in expanding `state`, or else in making the initial states, by doing that again. */
export function limitPassedIn(image: ModelImage, state?: Int32Array): string | undefined {
  const model = new WasmModel(image);
  if (state) model.expand(state, 0, 1);
  else model.initial(() => undefined);
  return model.limit && LIMITS[model.limit];
}
