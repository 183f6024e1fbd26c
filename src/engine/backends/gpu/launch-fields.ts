/** The fields of `Launch` in shaders/gpu/launch.wgsl, in order. */
export const LAUNCH_FIELDS = [
  // The invocations of this dispatch.
  'first',
  'end',
  // The batch: its samples in all and of each replicate, and where they start.
  'paths',
  'span',
  'firstIndex',
  'firstReplicate',
  // The block of steps, and the paths that keep their state in `carry` from one block to the next.
  'firstStep',
  'lastStep',
  'firstCarried',
  'carriedPaths',
  // The channels to sum or copy, and the samples of each replicate to sum.
  'channels',
  'partnerOffset',
  'weightChannel',
  'rangeStart',
  'rangeLength',
  // The segments to sort, and the pass.
  'firstSegment',
  'sizeBits',
  'stage',
  'lowBit',
  // Where the readout goes, and how much of it each replicate has.
  'outputStart',
  'outputLength',
  // What the dispatch adds to the count of finished work. Each has its own, so that stale fields show too.
  'ticket',
] as const;

export type Launch = Partial<Record<(typeof LAUNCH_FIELDS)[number], number>>;

/** The room of each dispatch's fields. Uniform offsets must be multiples of 256 bytes. */
export const LAUNCH_WORDS = 64;
