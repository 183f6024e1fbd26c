/**
 * Finds where a function that is slow to evaluate takes a value. It need not be smooth or monotone, and is not defined
 * everywhere.
 */

/** The most trials toward one side, and between two points. */
const MOST = { outward: 16, inward: 30 };
/** A step outward goes this far past where the last two points aim, but at most `longest` times the span so far. */
const STEP = { first: 0.1, past: 1.2, longest: 4 };

type Point = [x: number, y: number];

export class CrossingSearch {
  /** The points that are known, from left to right. */
  readonly points: Point[];
  readonly #start: number;
  readonly #valueAt: (x: number) => Promise<number>;
  readonly #isAllowed: (x: number) => boolean;

  /** `isAllowed` is cheap, and holds on one interval around the start. */
  constructor(start: Point, valueAt: (x: number) => Promise<number>, isAllowed: (x: number) => boolean) {
    this.points = [start];
    [this.#start, this.#valueAt, this.#isAllowed] = [start[0], valueAt, isAllowed];
  }

  async #add(x: number): Promise<Point> {
    const point: Point = [x, await this.#valueAt(x)];
    this.points.push(point);
    this.points.sort(([a], [b]) => a - b);
    return point;
  }

  /** The two neighbours nearest to `near` that have the target between them. */
  #bracket(target: number, near: number): Point[] | undefined {
    const pairs = this.points.slice(1).map((right, at) => [this.points[at], right]);
    const distance = ([[left], [right]]: Point[]): number => Math.max(left - near, near - right);
    return pairs
      .filter(([[, a], [, b]]) => a !== b && (a - target) * (b - target) <= 0)
      .sort((a, b) => distance(a) - distance(b))[0];
  }

  /** Adds a point further to one side, if there is room. */
  async #extend(side: number, target: number): Promise<boolean> {
    const [[x, y], inner] = side > 0 ? this.points.toReversed() : this.points;
    const span = this.points.at(-1)![0] - this.points[0][0];
    const aim = inner ? (side * STEP.past * (target - y) * (x - inner[0])) / (y - inner[1]) : NaN;
    let step = aim > 0 ? Math.min(aim, STEP.longest * span) : span;
    if (span === 0) step = STEP.first * (Math.abs(x) || STEP.first);
    if (!this.#isAllowed(x + side * step)) {
      // The edge is found without a trial, and the step goes most of the way to it.
      let allowed = 0;
      for (let part = step / 2; part > 1e-6 * step; part /= 2)
        if (this.#isAllowed(x + side * (allowed + part))) allowed += part;
      step = 0.9 * allowed;
    }
    const hasRoom = step > 1e-5 * span;
    if (hasRoom) await this.#add(x + side * step);
    return hasRoom;
  }

  /** A place near `near` where the function is within `tolerance` of the target or jumps across it, if there is one. */
  async find(target: number, tolerance: number, near = this.#start): Promise<number | undefined> {
    const trialsLeft = new Map([-1, 1].map((side) => [side, MOST.outward]));
    const miss = (side: number): number => Math.abs(this.points.at(side > 0 ? -1 : 0)![1] - target);
    while (!this.#bracket(target, near)) {
      const [side] = [1, -1]
        .filter((own) => trialsLeft.get(own)! > 0)
        .sort((a, b) => miss(a) - miss(b) || trialsLeft.get(b)! - trialsLeft.get(a)!);
      if (!side) return undefined;
      trialsLeft.set(side, (await this.#extend(side, target)) ? trialsLeft.get(side)! - 1 : 0);
    }
    for (let round = 0; ; round++) {
      const [[a, ofA], [b, ofB]] = this.#bracket(target, near)!;
      const line = a + ((b - a) * (target - ofA)) / (ofB - ofA);
      if (Math.min(Math.abs(ofA - target), Math.abs(ofB - target)) <= tolerance || round === MOST.inward) return line;
      // Every third trial halves, so that a bend or a jump cannot hold one end still.
      await this.#add(round % 3 === 2 ? (a + b) / 2 : line);
    }
  }
}
