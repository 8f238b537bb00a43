const TWO_TO_32 = 2 ** 32;

/** The ziggurat covers exp(-x) with layers of equal area. `EDGES` holds their widths, the lowest first. */
const LAYERS = 256;
const TAIL_START = 7.69711747013105;
const LAYER_AREA = (TAIL_START + 1) * Math.exp(-TAIL_START);
const EDGES = new Float64Array(LAYERS + 1);
EDGES.set([TAIL_START + 1, TAIL_START]);
for (let i = 2; i < LAYERS; i++) EDGES[i] = -Math.log(Math.exp(-EDGES[i - 1]) + LAYER_AREA / EDGES[i - 1]);

/** A seeded generator (xoshiro128**) whose state can be copied. */
export class Random {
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

  /** Uniform on [0, 1). */
  uniform(): number {
    return (this.bits() >>> 0) * (1 / TWO_TO_32);
  }

  /** Uniform on the whole numbers from 0 to `count` - 1. */
  below(count: number): number {
    return (this.uniform() * count) | 0;
  }

  /** Exponential with mean 1, by Marsaglia and Tsang's ziggurat: nearly always one draw and no logarithm. */
  exponential(): number {
    const bits = this.bits();
    const layer = bits & (LAYERS - 1);
    const x = (bits >>> 8) * 2 ** -24 * EDGES[layer];
    return x < EDGES[layer + 1] ? x : this.exponentialAtEdge(layer, x);
  }

  /** One of the items, each as likely as the others. */
  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  private exponentialAtEdge(layer: number, x: number): number {
    if (layer === 0) return TAIL_START + this.exponential();
    const [low, high] = [Math.exp(-EDGES[layer]), Math.exp(-EDGES[layer + 1])];
    return low + this.uniform() * (high - low) < Math.exp(-x) ? x : this.exponential();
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
