/** The largest formula that is accepted. These bound the parser's stack and the time to compile a shader. */
export const formulaLimits = {
  characters: 4000,
  /** Brackets, signs and powers inside one another. */
  nesting: 40,
  /** The depth of the tree with its definitions written out. A sum of n terms is n deep. */
  depth: 250,
  operations: 2000,
  /** The numbers that a sample carries from step to step. */
  states: 128,
  parameters: 32,
  /** The size of a literal or a parameter, well inside float32. */
  number: 1e30,
} as const;
