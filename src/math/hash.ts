/** 128 bits that stand for one replicate of one seed. */
export type Key = Uint32Array;

const ROTATIONS = [10, 26, 11, 21, 13, 27, 23, 5, 6, 20, 17, 11, 25, 10, 18, 20];

/** Threefry4x32 with 20 rounds (Salmon, Moraes, Dror and Shaw 2011). */
export function threefry(counter: ArrayLike<number>, key: ArrayLike<number>): Uint32Array {
  const schedule = [key[0], key[1], key[2], key[3], 0x1bd11bda ^ key[0] ^ key[1] ^ key[2] ^ key[3]];
  const x = Uint32Array.from(counter, (word, i) => word + schedule[i]);
  const stir = (a: number, b: number, bits: number): void => {
    x[a] += x[b];
    x[b] = ((x[b] << bits) | (x[b] >>> (32 - bits))) ^ x[a];
  };
  for (let round = 0; round < 20; round++) {
    stir(0, round % 2 ? 3 : 1, ROTATIONS[(2 * round) % 16]);
    stir(2, round % 2 ? 1 : 3, ROTATIONS[(2 * round + 1) % 16]);
    if (round % 4 !== 3) continue;
    const injection = (round + 1) / 4;
    for (let i = 0; i < 4; i++) x[i] += schedule[(injection + i) % 5];
    x[3] += injection;
  }
  return x;
}

/** Pilot runs use negative replicates, so they share no points with the run that they tune. */
export function replicateKey(seed: number, replicate: number): Key {
  return threefry([replicate >>> 0, 0, 0, 0], [seed >>> 0, Math.floor(seed / 2 ** 32), 0, 0]);
}
