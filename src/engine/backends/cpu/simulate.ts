import type { Executable } from '../../../compiler/wasm/host.ts';
import { withMachine, type Machine } from '../../../compiler/wasm/machine.ts';
import type { Channels } from '../../kernel/channels.ts';

/** All that a worker needs of a job. It is plain data. */
export interface CompiledJob {
  executable: Executable;
  channels: Channels;
  /** The numbers that each sample has in each storage. */
  rows: Record<'values' | 'columns' | 'carry', number>;
  /** With a rank step: the shape of a path, and the steps that go through at once. */
  ranking?: { steps: number; width: number; blockSteps: number };
}

function simulateRanked(
  machine: Machine,
  { steps, width, blockSteps }: Required<CompiledJob>['ranking'],
  replicate: number,
): void {
  for (let firstStep = 0; firstStep < steps; firstStep += blockSteps) {
    const inputs = { replicate, firstStep, lastStep: Math.min(steps, firstStep + blockSteps) };
    machine.launch('produce', 0, inputs);
    for (let column = 0; column < (inputs.lastStep - firstStep) * width; column++) machine.rank('columns', column);
    machine.launch('consume', 0, inputs);
  }
}

/**
 * Calls `use` with every channel of a range of samples, for the replicate at this position in the job. The channels
 * last only as long as that call. `orderBy` gives the samples in ascending order of one.
 */
export function simulate<Result>(
  { executable, channels, rows, ranking }: CompiledJob,
  { replicate, from, to }: Record<'replicate' | 'from' | 'to', number>,
  use: (values: Float64Array[], orderBy: (channel: number) => Uint32Array) => Result,
): Result {
  return withMachine(executable, to - from, rows, (machine) => {
    if (ranking) simulateRanked(machine, ranking, replicate);
    else machine.launch('simulate', from, { replicate });
    const values = Array.from({ length: channels.count }, (_, channel) => machine.read('values', channel));
    return use(values, (channel) => machine.order('values', channel));
  });
}
