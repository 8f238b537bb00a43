const TWO_TO_32 = 2 ** 32;

/** What scripts see of the generator. */
export interface RandomSource {
  /** Uniform on [0, 1). */
  uniform(): number;
  /** Uniform on the whole numbers from 0 to `count` - 1. */
  below(count: number): number;
  /** One of the items, each as likely as the others. */
  pick<Item>(items: readonly Item[]): Item;
}

/** A seeded generator (xoshiro128**) whose state can be copied. */
export class Random implements RandomSource {
  private readonly words = new Int32Array(4);

  /** Any whole number up to 2^53 is a seed. */
  constructor(seed: number) {
    if (!Number.isSafeInteger(seed)) throw new RangeError(`${seed} is not a seed; give a whole number`);
    const high = scramble(Math.floor(seed / TWO_TO_32));
    for (let i = 0; i < 4; i++)
      this.words[i] = scramble(scramble(seed | 0) + Math.imul(i + 1, 0x9e3779b9 ^ (high << 1)));
  }

  /** Four whole numbers. Assigning them makes the generator go on from where they were read. */
  get state(): number[] {
    return [...this.words];
  }

  set state(words: readonly number[]) {
    this.words.set(words);
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const { words } = this;
    const a = words[0];
    const b = words[1];
    const c = words[2] ^ a;
    const d = words[3] ^ b;
    words[0] = a ^ d;
    words[1] = b ^ c;
    words[2] = c ^ (b << 9);
    words[3] = rotate(d, 11);
    return Math.imul(rotate(Math.imul(b, 5), 7), 9);
  }

  uniform(): number {
    return (this.bits() >>> 0) * (1 / TWO_TO_32);
  }

  below(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }
}

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/** MurmurHash3's finalizer, so that neighbouring seeds give unrelated streams. */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}
