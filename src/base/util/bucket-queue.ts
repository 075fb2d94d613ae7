import { IntList } from './int-list.js';
import { PriorityQueue } from './priority-queue.js';

/** As `PriorityQueue`, for millions of integers with few different keys. They are kept outside the heap. */
export class BucketQueue {
  private readonly buckets = new Map<number, IntList>();
  private readonly keys = new PriorityQueue<number>();

  push(item: number, key: number): void {
    let bucket = this.buckets.get(key);
    if (!bucket) this.buckets.set(key, (bucket = new IntList()));
    if (bucket.length === 0) this.keys.push(key, key);
    bucket.push(item);
  }

  pop(): number | undefined {
    const key = this.keys.pop();
    if (key === undefined) return undefined;
    const bucket = this.buckets.get(key) as IntList;
    if (--bucket.length > 0) this.keys.push(key, key);
    return bucket.get(bucket.length);
  }
}
