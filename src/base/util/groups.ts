/** Items sorted into numbered groups, in two flat arrays. */
export class Groups {
  /** The items of a group run from its start up to the next. */
  readonly starts: Int32Array;
  readonly items: Int32Array;

  /** `list` is called twice, and must add the same items both times. */
  constructor(
    readonly count: number,
    list: (add: (group: number, item: number) => void) => void,
  ) {
    const starts = (this.starts = new Int32Array(count + 2));
    list((group) => starts[group + 2]++);
    for (let at = 2; at < starts.length; at++) starts[at] += starts[at - 1];
    const items = (this.items = new Int32Array(starts[count + 1]));
    list((group, item) => (items[starts[group + 1]++] = item));
  }

  size(group: number): number {
    return this.starts[group + 1] - this.starts[group];
  }

  item(group: number, index: number): number {
    return this.items[this.starts[group] + index];
  }

  /** The group's items. Changes to them are kept. */
  view(group: number): Int32Array {
    return this.items.subarray(this.starts[group], this.starts[group + 1]);
  }
}
