/** The workloads, and the Python scripts that they are timed against. */
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';

export interface Timing {
  name: string;
  seconds: number;
  estimate: number;
  /** The 95% error of the estimate. */
  error?: number;
  /** The accuracy that both sides run to, where a peer may not reach the scenario's. */
  tolerance?: number;
  /** For a workload with Greeks, the time of its price alone. */
  priceSeconds?: number;
  note?: string;
  /** What a peer measured before it was timed. The next peer of the workload gets it. */
  findings?: object;
}

interface Peer {
  script: string;
  python: string;
  needs: string;
}

const PYTHON = process.env.PYTHON ?? 'python3';
const SYSTEM_PYTHON = existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3';

const numpy = { script: 'numpy_peers.py', python: PYTHON, needs: 'PYTHON must name a Python with NumPy 2 and SciPy' };
const numpyToTolerance = { ...numpy, script: 'numpy_to_tolerance.py' };
const jax = { script: 'jax_peer.py', python: PYTHON, needs: 'PYTHON must name a Python with JAX' };
const quantlib = {
  script: 'quantlib_peer.py',
  python: process.env.QUANTLIB_PYTHON ?? SYSTEM_PYTHON,
  needs: 'QUANTLIB_PYTHON must name a Python with QuantLib',
};

/** NumPy goes before QuantLib, which needs the true value that it finds. */
export const PEERS_OF: Record<string, Peer[]> = {
  'basket-random': [numpy],
  'basket-sobol-pca': [numpy],
  'basket-lhsd': [numpy],
  'vg-lhsd': [numpy],
  'asian-sobol-bridge': [quantlib],
  'basket-to-tolerance': [numpy, { ...numpy, script: 'numpy_preintegration.py' }],
  'basket-greeks': [jax],
  'heston-asian': [numpyToTolerance, quantlib],
  'local-volatility-basket': [numpyToTolerance, quantlib],
  'autocallable-daily': [numpyToTolerance],
  'bermudan-best-of-5': [quantlib],
  'capital-ten-lines': [{ ...numpy, script: 'numpy_claims.py' }],
};

export function timePeer({ script, python, needs }: Peer, file: string, repeats: string, findings = {}): Timing {
  // OpenBLAS picks the best kernels for this processor only if it is not told otherwise.
  const env = { ...process.env, OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  const args = ['-B', '-W', 'ignore', `bench/${script}`, file, repeats, JSON.stringify(findings)];
  try {
    return JSON.parse(execFileSync(python, args, { env, encoding: 'utf8' }));
  } catch {
    throw new Error(`${script} did not run on ${file}: ${needs}. See docs/performance.md.`);
  }
}
