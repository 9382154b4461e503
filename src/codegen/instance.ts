import type { Model } from '../engine/model.js';
import type { ModelImage } from './image.js';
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
