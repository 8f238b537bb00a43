/**
 * Anything that a script may index as `thing[x, y, z]`.
 *
 * JavaScript reads that as `thing[z]`, so notebook cells and scripts are rewritten to call `get`, `set` and `at`.
 * Where the rewrite has not run, indexing throws rather than give a wrong value.
 */
export abstract class SiteIndexed<Value> {
  abstract get(x: number, y: number, z?: number): Value;
  abstract set(x: number, y: number, z: number, value: Value): void;

  /** One site as an assignment target: `thing[x, y, z] += 1` becomes `thing.at(x, y, z).value += 1`. */
  at(x: number, y: number, z = 0): { value: Value } {
    return new SiteReference(this, x, y, z);
  }
}

class SiteReference<Value> {
  constructor(
    private readonly owner: SiteIndexed<Value>,
    private readonly x: number,
    private readonly y: number,
    private readonly z: number,
  ) {}

  get value(): Value {
    return this.owner.get(this.x, this.y, this.z);
  }

  set value(value: Value) {
    this.owner.set(this.x, this.y, this.z, value);
  }
}

function refuseIndex(key: string | symbol): void {
  if (typeof key === 'string' && /^(-?\d|NaN$|-?Infinity$|undefined$|\[object )/.test(key)) {
    throw new TypeError(
      '[x, y, z] needs all its indices, and works only in notebook cells and in scripts that ficklab loads; ' +
        'elsewhere use get(x, y, z) and set(x, y, z, value)',
    );
  }
}

// Only lookups that miss every real member reach the end of the prototype chain, so the trap costs the others nothing.
Object.setPrototypeOf(
  SiteIndexed.prototype,
  new Proxy(
    {},
    {
      get(target, key, receiver): unknown {
        refuseIndex(key);
        return Reflect.get(target, key, receiver);
      },
      set(target, key, value, receiver): boolean {
        refuseIndex(key);
        return Reflect.set(target, key, value, receiver);
      },
    },
  ),
);
