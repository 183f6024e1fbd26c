import { displayTable, oneLine } from './display.ts';
import { withFootnotes } from './footnotes.ts';
import { headerLines, layOut } from './latex-layout.ts';
import { provenanceLine } from './provenance.ts';
import type { Table } from './table.ts';

/** What a backslash alone does not turn into text, and the symbols that pdfLaTeX has no text form of. */
const SPELLINGS: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '±': '$\\pm$',
  '×': '$\\times$',
  '−': '$-$',
  '≤': '$\\le$',
  '≥': '$\\ge$',
  '≈': '$\\approx$',
  α: '$\\alpha$',
  θ: '$\\theta$',
  ν: '$\\nu$',
  ρ: '$\\rho$',
  σ: '$\\sigma$',
  τ: '$\\tau$',
};

/** LaTeX can hold back only so many tables, so the page is cleared after this many. */
const MOST_FLOATS = 8;

function escape(text: string): string {
  const escaped = Array.from(oneLine(text), (c) => SPELLINGS[c] ?? ('&%$#_{}'.includes(c) ? `\\${c}` : c)).join('');
  // At the start of a row, a bracket or a star would be read as an argument of the line break before it.
  return /^\s*[[*]/.test(escaped) ? `{}${escaped}` : escaped;
}

function stacked(header: string, right: boolean): string {
  const words = headerLines(oneLine(header)).map(escape);
  return words.length < 2 ? words.join('') : `\\shortstack[${right ? 'r' : 'l'}]{${words.join('\\\\')}}`;
}

/**
 * A `table` environment that needs no package, or several where one page cannot hold it. The provenance is in comments.
 */
export function toLatex(source: Table): string {
  const table = withFootnotes(source);
  const { headers, rows, numeric } = displayTable(table);
  const { size, gap, overhangs, wrapped, parts } = layOut(headers, rows, numeric);
  const { provenance, notes = [] } = table;
  const line = (cells: string[]): string => `    ${cells.join(' & ')} \\\\`;
  const cell = (text: string, j: number): string =>
    wrapped[j] ? `\\parbox[t]{${wrapped[j]}pt}{\\raggedright\\strut ${escape(text)}\\strut}` : escape(text);
  const environments = parts.flatMap((part, at) => [
    '\\begin{table}[!htp]',
    '  \\centering',
    `  \\caption{${escape(table.title)}${at > 0 ? ' (continued)' : ''}}`,
    `  \\${size}\\setlength{\\tabcolsep}{${gap}pt}`,
    ...(overhangs ? ['  \\makebox[\\linewidth]{%'] : []),
    `  \\begin{tabular}{${part.columns.map((j) => (numeric[j] ? 'r' : 'l')).join('')}}`,
    '    \\hline\\noalign{\\smallskip}',
    line(part.columns.map((j) => stacked(headers[j], numeric[j]))),
    '    \\hline',
    ...part.rows.map((i) => line(part.columns.map((j) => cell(rows[i][j], j)))),
    '    \\hline',
    overhangs ? '  \\end{tabular}}' : '  \\end{tabular}',
    ...(parts.length > 1 ? [] : notes.map((note) => `  \\par{\\footnotesize ${escape(note)}}`)),
    (at + 1) % MOST_FLOATS === 0 ? '\\end{table}\\clearpage' : '\\end{table}',
  ]);
  const comments = provenance ? [provenanceLine(table), JSON.stringify(provenance.scenario)].filter(Boolean) : [];
  const after = parts.length > 1 ? notes.map((note) => `\\par{\\footnotesize ${escape(note)}}`) : [];
  return `${[...comments.map((comment) => `% ${oneLine(comment)}`), ...environments, ...after].join('\n')}\n`;
}
