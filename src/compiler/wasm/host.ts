/** The operations that a module calls back into JavaScript for, in the order in which it imports them. */
export const hostFunctions = {
  pow: Math.pow,
  remainder: (a: number, b: number): number => a % b,
  sin: Math.sin,
  cos: Math.cos,
};

/** What every entry takes before its inputs and the addresses of its storages. */
export const GANG_PARAMETERS = [
  // Where the gang's samples stand in a row of a storage, and the length of such a row, in bytes.
  'offset',
  'rowBytes',
  // The index of its first sample, and that of the launch's last, which any spare lanes repeat.
  'firstSample',
  'lastSample',
] as const;

/** A module with its numbers. It is plain data, so workers can take it. */
export interface Executable {
  /** The same for all that have the same module. */
  key: string;
  module: Uint8Array<ArrayBuffer>;
  /** The start of its memory. */
  numbers: Uint32Array;
  /** The samples that one call of an entry takes. */
  gang: number;
  inputs: string[];
  storages: string[];
  /** The cells that derivatives take in the buffer that keeps them. */
  keptSlopes: number;
}
