/** What can be known of the time that work takes on a device. Times are in milliseconds. */
import { awaitGpu } from '#platform';
import { MAP_READ, Usage } from './memory.ts';

export interface Clock {
  /** How long finished work may wait to be reported. A browser that asks for it on a timer has that timer's period. */
  latency: number;
  /** The length of a timestamp's unit, where the device has timestamps that work. */
  tick?: number;
}

export const TIMESTAMP_BYTES = 8;
const NANOSECOND = 1e-6;
/**
 * There are this many probes, over this much time, so that neither a stall nor rounding says anything wrong about the
 * unit.
 */
const PROBING = { count: 6, time: 20 };
/**
 * A browser whose every report takes longer than this has a timer. Its probes are slow, but evenly spaced, so two will
 * do.
 */
export const TIMER_LATENCY = 50;
/** Some browsers give a GPU's own ticks, which last 10 ns or more, in place of nanoseconds. */
const SHORTEST_OWN_TICK = 4 * NANOSECOND;

/** Writes a timestamp at each end of some compute passes, and copies them out. */
export class Timestamps {
  readonly #querySet: GPUQuerySet;
  readonly #resolved: GPUBuffer;

  constructor(device: GPUDevice, passes: number) {
    this.#querySet = device.createQuerySet({ type: 'timestamp', count: 2 * passes });
    const size = 2 * passes * TIMESTAMP_BYTES;
    this.#resolved = device.createBuffer({ size, usage: Usage.queryResolve | Usage.copySource });
  }

  ofPass(pass: number): GPUComputePassTimestampWrites {
    return { querySet: this.#querySet, beginningOfPassWriteIndex: 2 * pass, endOfPassWriteIndex: 2 * pass + 1 };
  }

  /** To the start of `target`. */
  copy(encoder: GPUCommandEncoder, passes: number, target: GPUBuffer): void {
    encoder.resolveQuerySet(this.#querySet, 0, 2 * passes, this.#resolved, 0);
    encoder.copyBufferToBuffer(this.#resolved, 0, target, 0, 2 * passes * TIMESTAMP_BYTES);
  }

  destroy(): void {
    this.#querySet.destroy();
    this.#resolved.destroy();
  }
}

interface Probe {
  sent: number;
  wait: number;
  timestamp: bigint;
}

async function probe(device: GPUDevice, target: GPUBuffer, timestamps?: Timestamps): Promise<Probe> {
  const encoder = device.createCommandEncoder();
  encoder.beginComputePass({ timestampWrites: timestamps?.ofPass(0) }).end();
  encoder.clearBuffer(target);
  timestamps?.copy(encoder, 1, target);
  const sent = performance.now();
  device.queue.submit([encoder.finish()]);
  await awaitGpu(target.mapAsync(MAP_READ));
  const [timestamp] = new BigInt64Array(target.getMappedRange());
  target.unmap();
  return { sent, wait: performance.now() - sent, timestamp };
}

function areEnough(probes: Probe[]): boolean {
  if (probes.length < 2) return false;
  if (probes.every(({ wait }) => wait > TIMER_LATENCY)) return true;
  return probes.length >= PROBING.count && probes.at(-1)!.sent >= probes[0].sent + PROBING.time;
}

const lowerMedian = (values: number[]): number => values.toSorted((a, b) => a - b)[(values.length - 1) >> 1];

/** The time between two probes over the difference of their timestamps, if those run forward. */
function tickOf(probes: Probe[]): number | undefined {
  const apart = probes.length >> 1;
  const tick = lowerMedian(
    probes.slice(apart).map(({ sent, timestamp }, at) => {
      const earlier = probes[at];
      return timestamp > earlier.timestamp ? (sent - earlier.sent) / Number(timestamp - earlier.timestamp) : Infinity;
    }),
  );
  if (tick === Infinity) return undefined;
  return tick < SHORTEST_OWN_TICK ? NANOSECOND : tick;
}

/**
 * Times empty submits, each sent as soon as the one before is reported. The first does not count: it sets the queue up,
 * and it meets a timer at any phase, where the others wait for a whole period.
 */
export async function measureClock(device: GPUDevice): Promise<Clock> {
  const timestamps = device.features.has('timestamp-query') ? new Timestamps(device, 1) : undefined;
  const target = device.createBuffer({ size: 2 * TIMESTAMP_BYTES, usage: Usage.mapRead | Usage.copyTarget });
  try {
    await probe(device, target, timestamps);
    const probes: Probe[] = [];
    while (!areEnough(probes)) probes.push(await probe(device, target, timestamps));
    return { latency: lowerMedian(probes.map(({ wait }) => wait)), tick: tickOf(probes) };
  } finally {
    target.destroy();
    timestamps?.destroy();
  }
}
