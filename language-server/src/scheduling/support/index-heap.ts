/** A binary heap of whole numbers, each under a key, that gives the least key first. It makes no garbage. */
export class IndexHeap {
  private indices: Int32Array;
  private keys: Float64Array;
  size = 0;

  constructor(room = 16) {
    this.indices = new Int32Array(Math.max(1, room));
    this.keys = new Float64Array(this.indices.length);
  }

  get leastKey(): number {
    return this.size === 0 ? Infinity : this.keys[0];
  }

  push(index: number, key: number): void {
    if (this.size === this.keys.length) this.grow();
    const { indices, keys } = this;
    let hole = this.size++;
    for (let parent = (hole - 1) >> 1; hole > 0 && keys[parent] > key; parent = (hole - 1) >> 1) {
      indices[hole] = indices[parent];
      keys[hole] = keys[parent];
      hole = parent;
    }
    indices[hole] = index;
    keys[hole] = key;
  }

  /** It must not be empty. */
  pop(): number {
    const { indices, keys } = this;
    const least = indices[0];
    const last = --this.size;
    const key = keys[last];
    let hole = 0;
    for (let child = 1; child < last; child = 2 * hole + 1) {
      if (child + 1 < last && keys[child + 1] < keys[child]) child++;
      if (key <= keys[child]) break;
      indices[hole] = indices[child];
      keys[hole] = keys[child];
      hole = child;
    }
    indices[hole] = indices[last];
    keys[hole] = key;
    return least;
  }

  private grow(): void {
    const { indices, keys } = this;
    this.indices = new Int32Array(2 * indices.length);
    this.keys = new Float64Array(2 * keys.length);
    this.indices.set(indices);
    this.keys.set(keys);
  }
}
