/** Sets of small whole numbers, 32 to a word. */

export function wordsFor(size: number): number {
  return (size + 31) >>> 5;
}

export function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The position of the lowest set bit. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** 1 for each member and 0 for the rest. */
export function flagsOf(members: Iterable<number>, size: number): Uint8Array {
  const flags = new Uint8Array(size);
  for (const member of members) flags[member] = 1;
  return flags;
}

export function membersOf(flags: Uint8Array): number[] {
  const members: number[] = [];
  for (let index = 0; index < flags.length; index++) if (flags[index] === 1) members.push(index);
  return members;
}
