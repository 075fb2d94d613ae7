import { sample, type Box, type Curve, type Disc, type Point } from './geometry.js';

const FINEST_GRAIN = 4;
/** A vast drawing gets a coarser grain rather than more squares than this. */
const MOST_SQUARES = 16e6;
/** What a unit of length costs, over and above 1, inside a body and on top of a wire. */
const TOLL = { body: 30, wire: 12 };

/** How crowded each part of a box is. Outside it there is nothing. */
export class CostGrid {
  private readonly grain: number;
  private readonly columns: number;
  private readonly tolls: Uint8Array;

  constructor(private readonly box: Box) {
    this.grain = Math.max(FINEST_GRAIN, Math.sqrt((box.width * box.height) / MOST_SQUARES));
    this.columns = Math.ceil(box.width / this.grain);
    this.tolls = new Uint8Array(this.columns * Math.ceil(box.height / this.grain));
  }

  tollAt(x: number, y: number): number {
    const index = this.indexAt(x, y);
    return index < 0 ? 0 : this.tolls[index];
  }

  addBody(discs: readonly Disc[]): void {
    for (const disc of discs) this.raise(disc, disc.radius, 10, TOLL.body);
  }

  addWire(curve: Curve): void {
    for (const point of sample(curve, this.grain)) this.raise(point, 2, 6, TOLL.wire);
  }

  private indexAt(x: number, y: number): number {
    const column = Math.round((x - this.box.x) / this.grain);
    const index = Math.round((y - this.box.y) / this.grain) * this.columns + column;
    return column < 0 || column >= this.columns || index >= this.tolls.length ? -1 : index;
  }

  /** The toll is whole within `radius`, and fades over `fringe`. */
  private raise({ x, y }: Point, radius: number, fringe: number, toll: number): void {
    const outer = radius + fringe;
    const reach = Math.floor(outer / this.grain) * this.grain;
    for (let dy = -reach; dy <= reach; dy += this.grain) {
      for (let dx = -reach; dx <= reach; dx += this.grain) {
        const share = Math.min(1, (outer - Math.sqrt(dx * dx + dy * dy)) / fringe);
        const index = share > 0 ? this.indexAt(x + dx, y + dy) : -1;
        if (index >= 0) this.tolls[index] = Math.max(this.tolls[index], toll * share * share);
      }
    }
  }
}
