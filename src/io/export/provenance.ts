import { RELEASE } from '../../engine/results/release.ts';
import type { Table } from './table.ts';

/** Spreadsheets hold 32,767 characters a cell. */
const CELL_LENGTH = 32_000;

/** One line for people: "Supercube 0.1.0, seed 1, gpu, SwiftShader". */
export function provenanceLine({ provenance = {} }: Table): string {
  const { seed, backend, adapter } = provenance;
  return [`Supercube ${RELEASE}`, seed !== undefined && `seed ${seed}`, backend, adapter].filter(Boolean).join(', ');
}

/** Names and values for a spreadsheet. A long scenario continues in `scenario2` and so on. */
export function provenanceCells({ provenance }: Table): [string, string | number][] {
  if (!provenance) return [];
  const { scenario, ...rest } = provenance;
  const cells = Object.entries<string | number | undefined>({ ...rest, version: RELEASE }).filter(
    (cell): cell is [string, string | number] => cell[1] !== undefined,
  );
  let text = JSON.stringify(scenario) ?? '';
  for (let piece = 1; text !== ''; piece++) {
    // A piece that starts with a comma cannot be taken for a formula.
    const comma = text.length > CELL_LENGTH ? text.lastIndexOf(',', CELL_LENGTH) : text.length;
    const end = comma > 0 ? comma : CELL_LENGTH;
    cells.push([piece === 1 ? 'scenario' : `scenario${piece}`, text.slice(0, end)]);
    text = text.slice(end);
  }
  return cells;
}
