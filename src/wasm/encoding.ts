/** The target of a jump: the end of a block, or the start of a loop. */
export interface Label {
  uses: number;
}

/** Instructions as a tree of bytes. Jumps name their label, and get their depth when the tree is flattened. */
export type Code =
  number | readonly Code[] | { readonly depthOf: Label } | { readonly scope: Label; readonly body: Code };

export type ValueType = 'i32' | 'i64';

export const TYPE_CODE = { i32: 0x7f, i64: 0x7e, void: 0x40 } as const;

export const Op = {
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  else: 0x05,
  end: 0x0b,
  br: 0x0c,
  brIf: 0x0d,
  brTable: 0x0e,
  return: 0x0f,
  call: 0x10,
  select: 0x1b,
  localGet: 0x20,
  localSet: 0x21,
  globalGet: 0x23,
  globalSet: 0x24,
  memoryCopy: [0xfc, 10, 0, 0],
  memoryFill: [0xfc, 11, 0],
} as const;

export function unsigned(value: number): Code {
  return value < 0x80 ? value : [(value % 0x80) | 0x80, unsigned(Math.floor(value / 0x80))];
}

export function signed(value: bigint): Code {
  const low = Number(value & 0x7fn);
  return value >= -64n && value < 64n ? low : [low | 0x80, signed(value >> 7n)];
}

export function isEmpty(code: Code): boolean {
  return Array.isArray(code) && code.every(isEmpty);
}

/** Not recursive: a `switch` nests as deep as it has cases. */
export function flatten(code: Code): Uint8Array {
  const bytes: number[] = [];
  const depths = new Map<Label, number>();
  let depth = 0;
  const pending: (Code | 'close')[] = [code];
  for (let part = pending.pop(); part !== undefined; part = pending.pop()) {
    if (typeof part === 'number') bytes.push(part);
    else if (part === 'close') depth--;
    else if ('length' in part) for (let i = part.length - 1; i >= 0; i--) pending.push(part[i]);
    else if ('depthOf' in part) pending.push(unsigned(depth - (depths.get(part.depthOf) ?? 0)));
    else {
      depths.set(part.scope, ++depth);
      pending.push('close', part.body);
    }
  }
  return Uint8Array.from(bytes);
}
