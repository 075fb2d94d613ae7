// A raster of penalties for passing over cells and wires, which routing and labelling try to keep low.
import { sample, type Box, type Curve, type Disc, type Point } from '../../base/util/geometry.js';

const SMALLEST_SQUARE = 4;
/** A vast drawing gets larger squares rather than more of them than this. */
const MOST_SQUARES = 16e6;
/** What a unit of length costs, over and above 1, inside a body and on top of a wire. */
const PENALTY = { body: 30, wire: 12 };

/** The penalty is 0 outside the box. */
export class CostGrid {
  private readonly square: number;
  private readonly columns: number;
  private readonly penalties: Uint8Array;

  constructor(private readonly box: Box) {
    this.square = Math.max(SMALLEST_SQUARE, Math.sqrt((box.width * box.height) / MOST_SQUARES));
    this.columns = Math.ceil(box.width / this.square);
    this.penalties = new Uint8Array(this.columns * Math.ceil(box.height / this.square));
  }

  penaltyAt(x: number, y: number): number {
    const index = this.indexAt(x, y);
    return index < 0 ? 0 : this.penalties[index];
  }

  addBody(discs: readonly Disc[]): void {
    for (const disc of discs) this.raise(disc, disc.radius, 10, PENALTY.body);
  }

  addWire(curve: Curve): void {
    for (const point of sample(curve, this.square)) this.raise(point, 2, 6, PENALTY.wire);
  }

  private indexAt(x: number, y: number): number {
    const column = Math.round((x - this.box.x) / this.square);
    const index = Math.round((y - this.box.y) / this.square) * this.columns + column;
    return column < 0 || column >= this.columns || index >= this.penalties.length ? -1 : index;
  }

  /** The penalty is whole within `radius`, and fades over `fringe`. */
  private raise({ x, y }: Point, radius: number, fringe: number, penalty: number): void {
    const outer = radius + fringe;
    const reach = Math.floor(outer / this.square) * this.square;
    for (let dy = -reach; dy <= reach; dy += this.square) {
      for (let dx = -reach; dx <= reach; dx += this.square) {
        const share = Math.min(1, (outer - Math.sqrt(dx * dx + dy * dy)) / fringe);
        const index = share > 0 ? this.indexAt(x + dx, y + dy) : -1;
        if (index >= 0) this.penalties[index] = Math.max(this.penalties[index], penalty * share * share);
      }
    }
  }
}
