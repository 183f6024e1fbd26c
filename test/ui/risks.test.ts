import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { run } from '../../src/index.ts';
import { layerText, parseLayer } from '../../src/ui/kit/layer-text.ts';
import { reinsuranceTable } from '../../src/ui/rows/capital-tables.ts';
import { halfWidthOfSum } from '../../src/ui/rows/comparison.ts';
import { readLines, readOutcomes } from '../../src/ui/worker/risk-pastes.ts';

const paste = (text, options = {}) => ({ text, options });

describe('a layer', () => {
  it.each([
    ['200 xs 50', { attachment: 50, limit: 200 }],
    ['200XS50', { attachment: 50, limit: 200 }],
    ['2,5 x 0,5', { attachment: 0.5, limit: 2.5 }],
    ['5,000,000 excess of 1,000,000', { attachment: 1e6, limit: 5e6 }],
    ['xs 50', { attachment: 50 }],
    ['80% of unlimited xs 50', { attachment: 50, share: 0.8 }],
    ['4.1m xs 500K', { attachment: 500_000, limit: 4_100_000 }],
  ])('is read from %s', (text, layer) => expect(parseLayer(text)).toEqual(layer));

  it.each(['200', '200 50', '200 xs', 'much xs 50', '1,000 xs 50'])('is not guessed from %s', (text) =>
    expect(() => parseLayer(text)).toThrow(/not a layer|not a number|could mean/),
  );

  it('is read back as it was written', () => {
    const amount = fc.integer({ min: 1, max: 1e9 }).map((thousandths) => thousandths / 1000);
    const share = fc.integer({ min: 1, max: 99 }).map((percent) => percent / 100);
    const layers = fc.record({ attachment: amount, limit: amount, share }, { requiredKeys: ['attachment'] });
    const holds = (layer) => void expect(parseLayer(layerText(layer))).toEqual({ ...layer });
    fc.assert(fc.property(layers, holds), { seed: 1 });
  });
});

describe('pasted lines', () => {
  const size = { type: 'mean-cv', family: 'lognormal', mean: 0.25, cv: 1.5 };
  const motor = { name: 'Motor', type: 'compound', count: { type: 'poisson', mean: 1200 }, size };

  it('go by their headers, or else by their order', () => {
    const headed = 'Severity CV\tLoB\tMean claim\tExpected claims\r\n1,5\tMotor\t0,25\t1.200\r\n';
    expect(readLines(paste(headed)).value).toEqual([motor]);
    expect(readLines(paste('Motor\t1,200\t0.25\t1.5\t200 xs 50\t25%\nMarine\t\t0.25\t1.5')).value).toEqual([
      { ...motor, size: { ...size, layer: { attachment: 50, limit: 200, net: true } }, quotaShare: 0.25 },
      { name: 'Marine', ...size },
    ]);
  });

  it.each([
    ['Line\tPremium\tMean\tCV\nMotor\t1\t1\t1', /unknown column "Premium"/],
    ['Line\tMean\tAverage\tCV\nMotor\t1\t1\t1', /two columns for the mean/],
    ['Motor\t10\t2\t1\nFire\t10\t2', /line 2.*needs a mean and a CV/],
    ['Motor\t10\t2\t1\tplenty', /line 1.*"plenty" is not a layer/],
    ['Motor\t1,200\t2\t1', /ambiguous/],
  ])('are refused with the reason: %j', (text, reason) => expect(() => readLines(paste(text))).toThrow(reason));
});

it('reads a table from a column, a row, or two columns, and refuses years for probabilities', () => {
  expect(readOutcomes(paste('Loss\n1,200.5\n3,000\n')).value).toEqual({ values: [1200.5, 3000] });
  expect(readOutcomes(paste('1\t2\t3')).value).toEqual({ values: [1, 2, 3] });
  expect(readOutcomes(paste('0\t99%\n50\t1%')).value).toEqual({ values: [0, 50], probabilities: [0.99, 0.01] });
  expect(() => readOutcomes(paste('1\t250\n2\t40'))).toThrow(/line 1.*column of years/);
});

it('lets the errors of rows cancel in a weighted sum, but not that of an exact row', () => {
  const row = (replicateEstimates, width) => ({
    replicateEstimates,
    replicates: 3,
    estimate: 0,
    low: -width,
    high: width,
  });
  const rows = [row([1, 2, 3], 2), row([2, 4, 6], 4), row([5, 5, 5], 0.1)];
  expect(halfWidthOfSum(rows, [2, -1, -3])).toBeCloseTo(0.3, 12);
  expect(halfWidthOfSum(rows.slice(0, 2), [1, -1])).toBeCloseTo(2, 12);
});

it('says under the table of gross, ceded and net which view is missing, and why', async () => {
  const treaty = { attachment: 2, limit: 5, net: true };
  const size = { type: 'exponential', layer: treaty };
  const fire = { name: 'Fire', type: 'compound', count: { type: 'poisson', mean: 2 }, size, layer: treaty };
  const problem = { type: 'risk', margins: [fire], measures: [{ type: 'mean' }], grossCededNet: true };
  const scenario = { problem: { ...problem, copula: { type: 'independent' } }, methods: [{}], samples: 64 };
  const { columns, notes } = reinsuranceTable(await run(scenario, { backend: 'cpu' }));
  expect(columns.map(({ title }) => title)).toEqual(['Measure', 'Gross', '± 95%', 'Net', '± 95%']);
  expect(notes.at(-1)).toMatch(/^There are no ceded rows: Fire has treaties on both/);
});
