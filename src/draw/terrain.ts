import { sample, type Box, type Curve, type Disc, type Point } from './geometry.js';

const GRAIN = 4;
/** What a unit of length costs, over and above 1, inside a body and on top of a wire. */
const TOLL = { body: 30, wire: 12 };

/** How crowded each part of a box is. Outside it there is nothing. */
export class Terrain {
  private readonly columns: number;
  private readonly tolls: Uint8Array;

  constructor(private readonly box: Box) {
    this.columns = Math.ceil(box.width / GRAIN);
    this.tolls = new Uint8Array(this.columns * Math.ceil(box.height / GRAIN));
  }

  tollAt(x: number, y: number): number {
    const index = this.indexAt(x, y);
    return index < 0 ? 0 : this.tolls[index];
  }

  addBody(discs: readonly Disc[]): void {
    for (const disc of discs) this.raise(disc, disc.radius, 10, TOLL.body);
  }

  addWire(curve: Curve): void {
    for (const point of sample(curve, GRAIN)) this.raise(point, 2, 6, TOLL.wire);
  }

  private indexAt(x: number, y: number): number {
    const column = Math.round((x - this.box.x) / GRAIN);
    const index = Math.round((y - this.box.y) / GRAIN) * this.columns + column;
    return column < 0 || column >= this.columns || index >= this.tolls.length ? -1 : index;
  }

  /** The toll is whole within `radius`, and fades over `fringe`. */
  private raise({ x, y }: Point, radius: number, fringe: number, toll: number): void {
    const outer = radius + fringe;
    const reach = Math.floor(outer / GRAIN) * GRAIN;
    for (let dy = -reach; dy <= reach; dy += GRAIN) {
      for (let dx = -reach; dx <= reach; dx += GRAIN) {
        const share = Math.min(1, (outer - Math.sqrt(dx * dx + dy * dy)) / fringe);
        const index = share > 0 ? this.indexAt(x + dx, y + dy) : -1;
        if (index >= 0) this.tolls[index] = Math.max(this.tolls[index], toll * share * share);
      }
    }
  }
}
