import { ModuleBuilder } from '../../wasm/module-builder.js';
import * as t from '../../wasm/term.js';
import { hashOf, shareOf } from './hash.js';
import { copyState } from './states.js';

/** The inner loop of an `Outbox`, whose memory starts with a count for each share. Addresses are in bytes. */
export interface PostKernel {
  /** Copies `count` states from `input` to the regions of their shares. Returns how many found room. */
  post(input: number, count: number, regions: number, regionBytes: number, capacity: number): number;
}

export function compilePostKernel(stateBytes: number): WebAssembly.Module {
  const module = new ModuleBuilder('shared');
  const fn = module.addFunction({ parameters: ['i32', 'i32', 'i32', 'i32', 'i32'], result: 'i32' });
  module.exportFunction('post', fn);
  const [input, count, regions, regionBytes, capacity] = fn.arguments;
  fn.repeat(count, (i) => {
    const state = fn.pin(t.add(input, t.mul(i, stateBytes)));
    const share = fn.pin(shareOf(hashOf(fn, state, stateBytes)));
    const filled = fn.pin(t.load('i32', t.shl(share, 2)));
    fn.when(t.eq(filled, capacity), () => fn.return(i));
    fn.store(t.shl(share, 2), 0, t.add(filled, 1));
    const target = t.add(t.add(regions, t.mul(share, regionBytes)), t.mul(filled, stateBytes));
    copyState(fn, fn.pin(target), state, stateBytes);
  });
  fn.return(count);
  return new WebAssembly.Module(module.build());
}
