/**
 * How long a program takes on this adapter, and from that how wide its dispatches should be. Times are in milliseconds.
 */

/** `count` invocations that each cost about `cost` path steps. */
export interface Dispatch {
  count: number;
  cost: number;
}

/**
 * No dispatch is planned to take longer, even if the adapter turns out to be full. Windows resets a GPU after two
 * seconds.
 */
const LONGEST_DISPATCH = 400;
/** Every adapter runs about this many invocations at once. */
const FEWEST_LANES = 256;
/**
 * The path steps of a millisecond that are assumed before anything is measured. Real rates are 20 to 1,000 times these.
 */
const FIRST_RATE = { hardware: 2 ** 15, software: 2 ** 12 };
/**
 * A dispatch has this many times the lanes that are known. While its time does not grow, that finds more of them. Once
 * the adapter is full, it keeps the last, partly empty wave of invocations a small share of the time.
 */
const WAVES = { widening: 16, full: 4 };

/**
 * A dispatch takes one invocation's time until it fills the adapter's lanes, and from there on a time in proportion to
 * its width. Any timing bounds both: an invocation takes no longer than its dispatch, and a full adapter is no slower
 * than this one was. The best bounds so far are kept, so an expected time errs on the long side.
 */
export class Pace {
  readonly #software: boolean;
  /** The path steps of a millisecond when the adapter is full. */
  #rate: number;
  /** The time of one path step of one invocation. */
  #stepTime: number;
  #widest = 0;

  constructor(software: boolean) {
    this.#software = software;
    this.#rate = FIRST_RATE[software ? 'software' : 'hardware'];
    this.#stepTime = FEWEST_LANES / this.#rate;
  }

  get #lanes(): number {
    return this.#rate * this.#stepTime;
  }

  /** No dispatch has yet been much wider than the lanes, so there may be more of them. A processor has few. */
  get widening(): boolean {
    return !this.#software && this.#widest < 2 * this.#lanes;
  }

  expected({ count, cost }: Dispatch): number {
    return cost * Math.max(this.#stepTime, count / this.#rate);
  }

  /** The width that takes about `time`, or more where that would leave lanes empty. */
  width(cost: number, time: number): number {
    const within = (milliseconds: number): number => (milliseconds * this.#rate) / cost;
    if (this.#software) return Math.max(within(time), FEWEST_LANES);
    const filling = WAVES[this.widening ? 'widening' : 'full'] * this.#lanes;
    return Math.max(within(time), Math.min(filling, within(LONGEST_DISPATCH)), this.#lanes, FEWEST_LANES);
  }

  /** The program has run this many times more slowly than expected. */
  slowDown(factor: number): void {
    this.#rate /= factor;
    this.#stepTime *= factor;
  }

  /** These dispatches took at most `time` in all. */
  learn(dispatches: Dispatch[], time: number): void {
    const total = (of: (dispatch: Dispatch) => number): number => dispatches.reduce((sum, one) => sum + of(one), 0);
    this.#rate = Math.max(this.#rate, total(({ count, cost }) => count * cost) / time);
    this.#stepTime = Math.min(this.#stepTime, time / total(({ cost }) => cost));
    this.#widest = Math.max(this.#widest, ...dispatches.map(({ count }) => count));
  }
}
