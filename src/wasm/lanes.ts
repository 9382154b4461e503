import { unsigned, type Code } from './encoding.js';
import { ModuleBuilder } from './module-builder.js';
import { and, eq, i32, load, or, shl, type Term } from './term.js';

const simd = (opcode: number): Code => [0xfd, unsigned(opcode)];
const Simd = {
  load: simd(0x00),
  splat32: simd(0x11),
  equal32: simd(0x37),
  and: simd(0x4e),
  bitmask8: simd(0x64),
  narrow16: simd(0x65),
  narrow32: simd(0x85),
};

/** Bit i tells whether the i-th of the 16 words at `address`, under `mask`, equals `key`. */
export type LaneMatcher = (address: Term, mask: Term, key: Term) => Term;

const matchWithSimd: LaneMatcher = (address, mask, key) => {
  const [a, b, c, d] = [0, 16, 32, 48].map((offset) => [
    [address.code, Simd.load, 0, offset],
    [mask.code, Simd.splat32, Simd.and],
    [key.code, Simd.splat32, Simd.equal32],
  ]);
  return { type: 'i32', code: [a, b, Simd.narrow32, c, d, Simd.narrow32, Simd.narrow16, Simd.bitmask8], size: 36 };
};

export const matchOneByOne: LaneMatcher = (address, mask, key) =>
  Array.from({ length: 16 }, (_, lane) => shl(eq(and(load('i32', address, 4 * lane), mask), key), lane)).reduce(or);

/** Some virtual machines hide the processor's vector instructions. */
export function bestLaneMatcher(): LaneMatcher {
  const probe = new ModuleBuilder();
  probe.addFunction({ parameters: [], result: 'i32' }).return(matchWithSimd(i32(0), i32(0), i32(0)));
  return WebAssembly.validate(probe.build()) ? matchWithSimd : matchOneByOne;
}
