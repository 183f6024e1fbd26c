/** npm run bench [-- WORKLOAD...]: each peer's time over ours, for each software adapter and for float64. */
import { availableParallelism, cpus } from 'node:os';
import { runOn, type Route } from '../scripts/adapters.ts';
import { PEERS_OF, timePeer, type Timing } from './peers.ts';

const WORKLOADS = Object.keys(PEERS_OF);
const ROUTES: Route[] = ['SwiftShader', 'lavapipe', 'float64'];
const REPEATS = '2';
/** The sides take turns, so that a slow spell of the machine does not fall on one of them alone. */
const ROUNDS = 3;
/**
 * Estimates priced different things if they are further apart than so many times the sum of their 95% errors. For a peer
 * that gives no error the limit is a share, six standard errors of the noisiest workload.
 */
const AGREEMENT = { errors: 1.5, share: 0.1 };

const chosen = process.argv.length > 2 ? process.argv.slice(2) : WORKLOADS;
const unknown = chosen.find((workload) => !WORKLOADS.includes(workload));
if (unknown) throw new Error(`${unknown} is not a workload; the choices are ${WORKLOADS.join(', ')}`);

const notes = new Set([
  `${availableParallelism()} cores of ${cpus()[0]?.model}; best of ${ROUNDS} rounds of up to ${REPEATS} warm runs`,
]);

function agree(ours: Timing, { estimate, error }: Timing): boolean {
  const limit = error ? AGREEMENT.errors * (error + (ours.error ?? 0)) : AGREEMENT.share * estimate;
  return Math.abs(ours.estimate - estimate) <= limit;
}

async function timeOurs(route: Route, file: string, peers: Timing[]): Promise<Timing[]> {
  const tolerance = peers.flatMap((peer) => peer.tolerance?.toString() ?? []);
  const backend = route === 'float64' ? 'cpu' : 'gpu';
  let ours: Timing;
  try {
    ours = JSON.parse(await runOn(route, 'bench/ours.ts', file, backend, REPEATS, ...tolerance));
  } catch (error) {
    notes.add(`${route} did not run: ${(error as Error).message.split('\n')[0]}`);
    return [];
  }
  notes.add(`${route}: ${ours.name}`);
  const apart = peers.find((peer) => !agree(ours, peer));
  if (apart) throw new Error(`${file}: ${route} gives ${ours.estimate} and ${apart.name} ${apart.estimate}`);
  return [ours];
}

const best = (timings: Timing[], field: 'seconds' | 'priceSeconds' = 'seconds'): number =>
  Math.min(...timings.map((timing) => timing[field] ?? Infinity));
const inPrices = (timings: Timing[]): string => (best(timings) / best(timings, 'priceSeconds')).toFixed(2);

/** `rounds` are one peer's timings, and `ours` has those of each route. */
function printRow(workload: string, rounds: Timing[], ours: Timing[][]): void {
  const [peer] = rounds.toSorted((a, b) => a.seconds - b.seconds);
  if (peer.note) notes.add(`${workload}, ${peer.name}: ${peer.note}`);
  if (peer.priceSeconds) {
    const costs = ROUTES.flatMap((route, at) => (ours[at].length > 0 ? `${inPrices(ours[at])} on ${route}` : []));
    notes.add(
      `${workload}: the Greeks take ${inPrices(rounds)} times the price alone in ${peer.name}, and ${costs.join(', ')}`,
    );
  }
  const ratios = ours.map((timings) =>
    timings.length > 0 ? (peer.seconds / best(timings)).toPrecision(3) : 'not run',
  );
  console.log(`| ${workload} | ${peer.name} | ${peer.seconds.toPrecision(3)} | ${ratios.join(' | ')} |`);
}

console.log(`| workload | peer | peer's seconds | ${ROUTES.join(' | ')} |\n|${' --- |'.repeat(3 + ROUTES.length)}`);
for (const workload of chosen) {
  const file = `bench/scenarios/${workload}.json`;
  const theirs = PEERS_OF[workload].map((): Timing[] => []);
  const ours = ROUTES.map((): Timing[] => []);
  let findings: object | undefined;
  for (let round = 0; round < ROUNDS; round++) {
    for (const [at, peer] of PEERS_OF[workload].entries()) {
      theirs[at].push(timePeer(peer, file, REPEATS, findings));
      findings = theirs[at][round].findings;
    }
    const peers = theirs.map((rounds) => rounds[round]);
    for (const [at, route] of ROUTES.entries()) ours[at].push(...(await timeOurs(route, file, peers)));
  }
  for (const rounds of theirs) printRow(workload, rounds, ours);
}
console.log(`\nEach ratio is the peer's time over ours.\n${[...notes].map((note) => `- ${note}`).join('\n')}`);
