/**
 * A device's submits in flight, whichever jobs they belong to. Each is timed and brings something back. Times are in
 * milliseconds.
 */
import { awaitGpu } from '#platform';
import { sum } from '../../../math/matrix.ts';
import { TIMESTAMP_BYTES, Timestamps, type Clock } from './clock.ts';
import { MAP_READ, Usage } from './memory.ts';

export const MOST_DISPATCHES = 256;
/** A cancelled run holds up the next for about two submits. */
const SUBMIT_TIME = 25;
const MOST_IN_FLIGHT = 128;
/** The words that may be on their way back, besides those of two submits of any size. Small buffers are used again. */
export const STAGING_WORDS = 2 ** 20;
const POOLED_BYTES = { least: 2 ** 13, most: 2 ** 18 };
/** No submit can take less than its wait over this, whatever its timestamps say. */
const LARGEST_WAIT_RATIO = 16;

/** The leading words of a buffer. */
export type Wanted = [buffer: GPUBuffer, words: number];

export interface Finished {
  /** The wanted words, one buffer's after another's. */
  data: ArrayBuffer;
  /** From its start, or from the report of the submit before it, to its own report. */
  wait: number;
  /** The most that its work can have taken, to judge by that wait. */
  longest: number;
  /** The time of each pass, if timestamps gave it. */
  passes?: number[];
}

interface InFlight {
  expected: number;
  bytes: number;
  settled: Promise<unknown>;
}

export class Submits {
  readonly clock: Clock;
  /** What a submit should take. Without timestamps it must be long enough to be timed by the wait for it. */
  readonly time: number;
  readonly #device: GPUDevice;
  readonly #timestamps?: Timestamps;
  readonly #inFlight = new Set<InFlight>();
  #pool: GPUBuffer[] = [];
  #lastReport = 0;

  constructor(device: GPUDevice, clock: Clock) {
    this.#device = device;
    this.clock = clock;
    this.time = SUBMIT_TIME + (clock.tick ? 0 : 2 * clock.latency);
    if (clock.tick) this.#timestamps = new Timestamps(device, MOST_DISPATCHES);
  }

  /** Begins the pass with this number in its submit. */
  beginPass(encoder: GPUCommandEncoder, pass: number): GPUComputePassEncoder {
    return encoder.beginComputePass({ timestampWrites: this.#timestamps?.ofPass(pass) });
  }

  #staging(bytes: number): GPUBuffer {
    const size = bytes > POOLED_BYTES.most ? bytes : Math.max(2 ** Math.ceil(Math.log2(bytes)), POOLED_BYTES.least);
    const at = this.#pool.findIndex((buffer) => buffer.size === size);
    if (at >= 0) return this.#pool.splice(at, 1)[0];
    return this.#device.createBuffer({ size, usage: Usage.mapRead | Usage.copyTarget });
  }

  async #readBack(staging: GPUBuffer, bytes: number): Promise<ArrayBuffer> {
    try {
      await staging.mapAsync(MAP_READ);
    } catch (error) {
      staging.destroy();
      throw error;
    }
    const data = staging.getMappedRange(0, bytes).slice(0);
    staging.unmap();
    const pooled = this.#pool.reduce((total, { size }) => total + size, staging.size);
    if (staging.size <= POOLED_BYTES.most && pooled <= 4 * STAGING_WORDS) this.#pool.push(staging);
    else staging.destroy();
    return data;
  }

  /** A counter may be reset or not written at all, so timestamps count only if they agree with the wait. */
  #passTimes(timestamps: BigInt64Array, sinceSent: number, wait: number): number[] | undefined {
    const { tick = 0, latency } = this.clock;
    const times = Array.from({ length: timestamps.length / 2 }, (_, pass) =>
      timestamps[2 * pass] === 0n ? NaN : tick * Number(timestamps[2 * pass + 1] - timestamps[2 * pass]),
    );
    const total = sum(times);
    const fits = total <= 2 * sinceSent + 1 && total >= (wait - latency) / LARGEST_WAIT_RATIO - SUBMIT_TIME;
    return times.length > 0 && fits && times.every((time) => time >= 0) ? times : undefined;
  }

  /** Submits an encoder whose passes have ended. */
  send(encoder: GPUCommandEncoder, passes: number, expected: number, wanted: Wanted[]): Promise<Finished> {
    const stampBytes = this.#timestamps ? 2 * passes * TIMESTAMP_BYTES : 0;
    const bytes = wanted.reduce((total, [, words]) => total + 4 * words, stampBytes);
    const staging = this.#staging(bytes);
    if (stampBytes > 0) this.#timestamps!.copy(encoder, passes, staging);
    let offset = stampBytes;
    for (const [buffer, words] of wanted) {
      encoder.copyBufferToBuffer(buffer, 0, staging, offset, 4 * words);
      offset += 4 * words;
    }
    const sent = performance.now();
    this.#device.queue.submit([encoder.finish()]);
    const finished = this.#readBack(staging, bytes).then((data): Finished => {
      const now = performance.now();
      const wait = now - Math.max(sent, this.#lastReport);
      this.#lastReport = now;
      return {
        data: data.slice(stampBytes),
        wait,
        longest: Math.min(wait + this.clock.latency, now - sent),
        passes: this.#passTimes(new BigInt64Array(data, 0, stampBytes / TIMESTAMP_BYTES), now - sent, wait),
      };
    });
    const land = (): boolean => this.#inFlight.delete(own);
    const own: InFlight = { expected, bytes: staging.size, settled: finished.then(land, land) };
    this.#inFlight.add(own);
    return finished;
  }

  /**
   * What waits behind the oldest submit keeps the device busy until that is reported. More would only delay a cancel.
   */
  get #full(): boolean {
    const [, ...behind] = this.#inFlight;
    const total = (field: 'expected' | 'bytes'): number => sum(behind.map((one) => one[field]));
    const enough = total('expected') >= SUBMIT_TIME / 2 + 2 * this.clock.latency;
    const largest = Math.max(...[...this.#inFlight].map(({ bytes }) => bytes));
    const crowded = behind.length > 0 && total('bytes') + largest > 4 * STAGING_WORDS;
    return enough || crowded || behind.length >= MOST_IN_FLIGHT;
  }

  async #waitWhile(condition: () => boolean): Promise<void> {
    while (condition()) await awaitGpu([...this.#inFlight][0].settled);
  }

  /** Waits until another submit is due. */
  room(): Promise<void> {
    return this.#waitWhile(() => this.#full);
  }

  idle(): Promise<void> {
    return this.#waitWhile(() => this.#inFlight.size > 0);
  }

  freeMemory(): void {
    for (const buffer of this.#pool) buffer.destroy();
    this.#pool = [];
  }
}
