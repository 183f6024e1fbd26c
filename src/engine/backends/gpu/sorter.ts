import type { Gpu, Linked } from './device.ts';
import type { Launch } from './launch-fields.ts';
import type { Launcher, Program } from './launcher.ts';
import { sizeBitsOf } from './layout.ts';

const HELD = 16;
const TILE_BITS = 10;

export interface Ranker {
  /** Replaces the floats of some segments of `columns` by their ranks, from 0. Equal keys go by index. */
  rank(launcher: Launcher, span: number, firstSegment: number, segments: number): Promise<void>;
}

interface SorterKind {
  /** It makes the short rounds in workgroup memory, with shaders/gpu/rank/tiles.wgsl. */
  tiled?: boolean;
  /** It sorts `values`, for `tails`, and not the columns, for `rank`. */
  ofValues?: boolean;
}

export function linkSorter(gpu: Gpu, { tiled, ofValues = false }: SorterKind): Linked {
  return gpu.link({ files: [tiled ? 'gpu/rank/tiles' : 'gpu/rank/bitonic'], constants: { OF_VALUES: ofValues } });
}

/** Launches the passes of shaders/gpu/rank/bitonic.wgsl. */
export class Sorter implements Ranker {
  readonly #programs: Program[];

  private constructor(programs: Program[]) {
    this.#programs = programs;
  }

  static async compile(gpu: Gpu, kind: SorterKind = {}): Promise<Sorter> {
    const { code } = linkSorter(gpu, kind);
    const entries = [
      'sortRuns',
      'mergeRuns',
      'writeRanks',
      'writeTails',
      ...(kind.tiled ? ['sortTiles', 'mergeTiles'] : []),
    ];
    return new Sorter(await Promise.all(entries.map((entry) => gpu.program(code, entry))));
  }

  /** Leaves the pairs of `segments` segments in order. */
  async #sort(launcher: Launcher, fields: Launch & { sizeBits: number }, segments: number): Promise<void> {
    const [sortRuns, mergeRuns, , , sortTiles, mergeTiles] = this.#programs;
    const tileBits = sortTiles && fields.sizeBits >= TILE_BITS ? TILE_BITS : 0;
    const work = { count: (segments << fields.sizeBits) / HELD, cost: HELD };
    await launcher.launch(tileBits ? sortTiles : sortRuns, fields, work);
    for (let stage = (tileBits || 4) + 1; stage <= fields.sizeBits; stage++) {
      for (let above = stage; above > tileBits; above -= 4) {
        await launcher.launch(mergeRuns, { ...fields, stage, lowBit: Math.max(above - 4, 0) }, work);
      }
      if (tileBits) await launcher.launch(mergeTiles, { ...fields, stage }, work);
    }
  }

  async rank(launcher: Launcher, span: number, firstSegment: number, segments: number): Promise<void> {
    const fields = { span, firstSegment, sizeBits: sizeBitsOf(span) };
    await this.#sort(launcher, fields, segments);
    await launcher.launch(this.#programs[2], fields, { count: segments << fields.sizeBits, cost: 1 });
  }

  /** Copies the `outputLength` largest of each segment to the readout, with the same samples of the next channels. */
  async tails(
    launcher: Launcher,
    launch: Launch & { span: number; outputLength: number; channels: number },
    segments: number,
  ): Promise<void> {
    const fields = { ...launch, sizeBits: sizeBitsOf(launch.span) };
    await this.#sort(launcher, fields, segments);
    await launcher.launch(this.#programs[3], fields, {
      count: segments * launch.outputLength,
      cost: launch.channels,
    });
  }
}
