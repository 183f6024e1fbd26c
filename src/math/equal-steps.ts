/** The ends of `count` equal steps from 0 to `length`. */
export function equalSteps(length: number, count: number): number[] {
  return Array.from({ length: count }, (_, step) => (length * (step + 1)) / count);
}
