/** npm run bench [-- WORKLOAD...]: the peer's time over ours, for each software adapter and for float64. */
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { runOn, type Route } from '../scripts/adapters.ts';

interface Timing {
  name: string;
  seconds: number;
  estimate: number;
  /** For a workload with Greeks, the time of its price alone. */
  priceSeconds?: number;
  note?: string;
}

const WORKLOADS = [
  'basket-random',
  'basket-sobol-pca',
  'basket-lhsd',
  'vg-lhsd',
  'asian-sobol-bridge',
  'basket-to-tolerance',
  'basket-greeks',
];
const ROUTES: Route[] = ['SwiftShader', 'lavapipe', 'float64'];
const REPEATS = '2';
/** The sides take turns, so that a slow spell of the machine does not fall on one of them alone. */
const ROUNDS = 3;
/** Estimates further apart than this share, six standard errors of the noisiest workload, priced different things. */
const AGREEMENT = 0.1;

const SYSTEM_PYTHON = existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3';
const PEERS = {
  numpy: {
    script: 'bench/numpy_peers.py',
    python: process.env.PYTHON ?? 'python3',
    needs: 'PYTHON must name a Python with NumPy 2 and SciPy',
  },
  jax: {
    script: 'bench/jax_peer.py',
    python: process.env.PYTHON ?? 'python3',
    needs: 'PYTHON must name a Python with JAX',
  },
  quantlib: {
    script: 'bench/quantlib_peer.py',
    python: process.env.QUANTLIB_PYTHON ?? SYSTEM_PYTHON,
    needs: 'QUANTLIB_PYTHON must name a Python with QuantLib',
  },
};

const PEER_OF: Record<string, keyof typeof PEERS> = { 'asian-sobol-bridge': 'quantlib', 'basket-greeks': 'jax' };

function timePeer(workload: string, file: string): Timing {
  const { script, python, needs } = PEERS[PEER_OF[workload] ?? 'numpy'];
  // OpenBLAS picks the best kernels for this processor only if it is not told otherwise.
  const env = { ...process.env, OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  try {
    return JSON.parse(execFileSync(python, ['-B', '-W', 'ignore', script, file, REPEATS], { env, encoding: 'utf8' }));
  } catch {
    throw new Error(`the peer of ${workload} did not run: ${needs}. See docs/performance.md.`);
  }
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : WORKLOADS;
const unknown = chosen.find((workload) => !WORKLOADS.includes(workload));
if (unknown) throw new Error(`${unknown} is not a workload; the choices are ${WORKLOADS.join(', ')}`);

const notes = new Set([
  `${availableParallelism()} cores of ${cpus()[0]?.model}; best of ${ROUNDS} rounds of ${REPEATS} warm runs`,
]);

async function timeOurs(route: Route, file: string, peer: Timing): Promise<Timing[]> {
  let ours: Timing;
  try {
    ours = JSON.parse(await runOn(route, 'bench/ours.ts', file, route === 'float64' ? 'cpu' : 'gpu', REPEATS));
  } catch (error) {
    notes.add(`${route} did not run: ${(error as Error).message.split('\n')[0]}`);
    return [];
  }
  notes.add(`${route}: ${ours.name}`);
  if (Math.abs(ours.estimate / peer.estimate - 1) > AGREEMENT) {
    throw new Error(`${file}: ${route} gives ${ours.estimate} and the peer ${peer.estimate}`);
  }
  return [ours];
}

const best = (timings: Timing[], field: 'seconds' | 'priceSeconds' = 'seconds'): number =>
  Math.min(...timings.map((timing) => timing[field] ?? Infinity));
const inPrices = (timings: Timing[]): string => (best(timings) / best(timings, 'priceSeconds')).toFixed(2);

console.log(`| workload | peer | peer's seconds | ${ROUTES.join(' | ')} |\n|${' --- |'.repeat(3 + ROUTES.length)}`);
for (const workload of chosen) {
  const file = `bench/scenarios/${workload}.json`;
  const peers: Timing[] = [];
  const ours = ROUTES.map((): Timing[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    peers.push(timePeer(workload, file));
    for (const [at, route] of ROUTES.entries()) ours[at].push(...(await timeOurs(route, file, peers[round])));
  }
  const [peer] = peers.sort((a, b) => a.seconds - b.seconds);
  if (peer.note) notes.add(`${workload}: ${peer.note}`);
  if (peer.priceSeconds) {
    const costs = ROUTES.flatMap((route, at) => (ours[at].length > 0 ? `${inPrices(ours[at])} on ${route}` : []));
    notes.add(
      `${workload}: the Greeks take ${inPrices(peers)} times the price alone in ${peer.name}, and ${costs.join(', ')}`,
    );
  }
  const ratios = ours.map((timings) =>
    timings.length > 0 ? (peer.seconds / best(timings)).toPrecision(3) : 'not run',
  );
  console.log(`| ${workload} | ${peer.name} | ${peer.seconds.toPrecision(3)} | ${ratios.join(' | ')} |`);
}
console.log(`\nEach ratio is the peer's time over ours.\n${[...notes].map((note) => `- ${note}`).join('\n')}`);
