/**
 * A WebGPU device that computes nothing, on a simulated clock. It serves to test the scheduler: it has lanes, a latency, perhaps a
 * timer and timestamps, and a watchdog. Times are in milliseconds.
 */
import { LAUNCH_FIELDS } from '../../src/engine/backends/gpu/launch-fields.ts';

const WATCHDOG = 2000;
const DISPATCH_OVERHEAD = 0.005;
/** Chromium's rounding of timestamps, in nanoseconds. */
const TIMESTAMP_STEP = 65_536;

export class SimulatedTime {
  now = 1000;
  #events = [];

  at(time) {
    return new Promise((resolve) => this.#events.push({ time, resolve }));
  }

  /** Lets time pass whenever `work` has nothing else to do. */
  async until(work) {
    let pending = true;
    const settled = () => (pending = false);
    work.then(settled, settled);
    for (;;) {
      await new Promise(setImmediate);
      if (!pending) return work;
      const next = this.#events.sort((a, b) => a.time - b.time).shift();
      this.now = Math.max(this.now, next?.time ?? 0);
      next?.resolve();
    }
  }
}

class Buffer {
  #words;
  ready = 0;

  constructor(device, { size }) {
    Object.assign(this, { device, size });
  }

  get words() {
    return (this.#words ??= new Uint32Array(this.size / 4));
  }

  get written() {
    return !!this.#words;
  }

  mapAsync() {
    return this.device.report(this.ready);
  }

  getMappedRange(offset = 0, size = this.size) {
    return this.words.buffer.slice(offset, offset + size);
  }

  unmap() {}

  destroy() {}
}

function encoderOf(device) {
  const commands = [];
  return {
    beginComputePass({ timestampWrites: stamps }) {
      let entry, group, offset;
      const stamp = (index) => stamps && commands.push(() => (stamps.querySet.values[index] = device.timestamp()));
      stamp(stamps?.beginningOfPassWriteIndex);
      return {
        setPipeline: (pipeline) => (entry = pipeline.entry),
        setBindGroup: (_, own, offsets) => ([group, offset] = [own, offsets[0]]),
        dispatchWorkgroups(workgroups) {
          const dispatch = { entry, workgroups, group, offset };
          commands.push(() => device.dispatch(dispatch));
        },
        end: () => stamp(stamps?.endOfPassWriteIndex),
      };
    },
    resolveQuerySet: ({ values }, _, count, target) =>
      commands.push(() => target.words.set(new Uint32Array(values.slice(0, count).buffer))),
    clearBuffer: (target) => commands.push(() => (target.words.fill(0), (target.ready = device.busyUntil))),
    copyBufferToBuffer: (source, _, target, offset, bytes) =>
      commands.push(() => {
        if (source.written) target.words.set(source.words.subarray(0, bytes / 4), offset / 4);
        else target.words.fill(0, offset / 4, (offset + bytes) / 4);
        target.ready = device.busyUntil;
      }),
    finish: () => commands,
  };
}

/**
 * `stepTime` is one invocation's time for one asset at one date. `timer` is the period at which the browser asks for finished
 * work. `tick` is the unit of the timestamps in nanoseconds, or 0 if there are none. `timeOf` gives an invocation's time in
 * other kernels than a sample's, as a multiple of `stepTime`.
 */
export class ModelledDevice {
  /** The assets of the problem in hand. */
  width = 1;
  busyUntil = 0;
  /** The time of each submit, and the entry and width of each dispatch. */
  submits = [];
  dispatches = [];
  buffersMade = 0;
  limits = { maxTextureDimension2D: 8192 };
  lost = new Promise(() => {});

  constructor(time, { lanes, stepTime, latency = 0.5, timer = 0, tick = 1, timeOf = () => 4 }) {
    Object.assign(this, { time, lanes, stepTime, latency, timer, tick, timeOf });
    this.features = new Set(tick ? ['timestamp-query'] : []);
  }

  queue = {
    writeBuffer: (target, _, words, from = 0, length = words.length) => target.words.set(words.subarray(from, length)),
    submit: ([commands]) => {
      const start = (this.busyUntil = Math.max(this.busyUntil, this.time.now));
      for (const command of commands) command();
      this.submits.push(this.busyUntil - start);
      if (this.busyUntil - start > WATCHDOG) throw new Error('the watchdog has reset the device');
    },
  };

  /** When the page hears of something that was done at a time. */
  report(done) {
    const known = Math.max(done, this.time.now) + this.latency;
    return this.time.at(this.timer ? this.timer * Math.ceil(known / this.timer) : known);
  }

  timestamp() {
    return BigInt(Math.floor((TIMESTAMP_STEP * Math.floor((1e6 * this.busyUntil) / TIMESTAMP_STEP)) / this.tick));
  }

  dispatch({ entry, workgroups, group, offset }) {
    const [launches, finished] = [0, 8].map((binding) => group.entries[binding].resource.buffer.words);
    const fields = Object.fromEntries(LAUNCH_FIELDS.map((name, at) => [name, launches[offset / 4 + at]]));
    const steps = entry === 'main' ? (fields.lastStep - fields.firstStep) * this.width : this.timeOf(entry, fields);
    this.busyUntil += DISPATCH_OVERHEAD + Math.ceil((64 * workgroups) / this.lanes) * steps * this.stepTime;
    finished[0] += Math.imul(fields.ticket, workgroups);
    this.dispatches.push({ entry, count: fields.end - fields.first });
  }

  createBuffer(descriptor) {
    this.buffersMade++;
    return new Buffer(this, descriptor);
  }

  createCommandEncoder = () => encoderOf(this);
  createQuerySet = ({ count }) => ({ values: new BigInt64Array(count), destroy() {} });
  createComputePipelineAsync = async ({ compute }) => ({ entry: compute.entryPoint });
  createBindGroup = (descriptor) => descriptor;
  createBindGroupLayout = () => ({});
  createPipelineLayout = () => ({});
  createShaderModule = () => ({});
  pushErrorScope = () => {};
  popErrorScope = () => this.time.at(this.time.now + this.latency).then(() => null);

  /** What `navigator.gpu` would be. */
  get entry() {
    const adapter = { info: { description: 'a model' }, features: this.features, requestDevice: async () => this };
    return { requestAdapter: async () => adapter };
  }
}
