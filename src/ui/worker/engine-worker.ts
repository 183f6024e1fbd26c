import { checkMethod } from '../../engine/planning/check.ts';
import { methodLabel } from '../../engine/planning/describe.ts';
import type { Progress } from '../../engine/results/result.ts';
import { run } from '../../engine/run.ts';
import type { Goal } from '../../engine/solve.ts';
import { BackendSupervisor } from '../../engine/backends/supervisor.ts';
import { normalQuantile } from '../../math/normal.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import type { Settings } from '../../pipeline/method.ts';
import type { ContractParameters } from '../../problems/option/contract.ts';
import { scenarioJsonSchema } from '../../scenario/json-schema.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { serve, type TaskContext } from '../kit/serve.ts';
import type { BackendChoice } from '../kit/view.ts';
import type { NearestRequest } from './dependence.ts';
import type { SampleRequest, ScatterRequest } from './sampling.ts';

interface MethodDescription {
  label?: string;
  settings?: Settings;
  fault?: { field: string; reason: string };
}

/** A fault of the problem is not held against a method. */
function describeMethods({ problem, methods }: { problem: unknown; methods: unknown[] }): MethodDescription[] {
  return methods.map((method) => {
    if (method === 'auto') return { label: 'Automatic choice' };
    try {
      const settings = checkMethod(problem, method);
      return { label: methodLabel(settings), settings };
    } catch (error) {
      if (!(error instanceof ScenarioError)) throw error;
      return error.field.startsWith('problem') ? {} : { fault: { field: error.field, reason: error.reason } };
    }
  });
}

/** Each method without the settings that are refused for this problem. */
function trimMethods({ problem, methods }: { problem: unknown; methods: unknown[] }): unknown[] {
  return methods.map(function trimmed(method): unknown {
    const [{ fault }] = describeMethods({ problem, methods: [method] });
    const entries = Object.entries(Object(method));
    const kept = entries.filter(([key]) => key !== fault?.field);
    return kept.length < entries.length ? trimmed(Object.fromEntries(kept)) : method;
  });
}

const dependence = () => import('./dependence.ts');
const sampling = () => import('./sampling.ts');

const tasks = {
  schema: () => scenarioJsonSchema(),
  async adapter(choice: BackendChoice) {
    const { kind, adapter } = (await BackendSupervisor.open({ backend: choice })).backend;
    return { backend: kind, adapter };
  },
  describeMethods,
  trimMethods,
  run: (
    { scenario, backend }: { scenario: Scenario; backend: BackendChoice },
    { signal, report }: TaskContext<Progress>,
  ) => run(scenario, { backend, signal, onProgress: report }),
  solve: async (
    { scenario, goal, backend }: { scenario: Scenario; goal: Goal; backend: BackendChoice },
    { signal }: TaskContext,
  ) => (await import('../../engine/solve.ts')).solve(scenario, goal, { backend, signal }),
  scatter: async (request: ScatterRequest, context: TaskContext) => (await sampling()).scatter(request, context),
  fan: async (request: SampleRequest, context: TaskContext) => (await sampling()).fan(request, context),
  outline: async (problem: ContractParameters) => (await sampling()).outline(problem),
  tail: async (request: SampleRequest, context: TaskContext) => (await sampling()).tail(request, context),
  losses: async (request: SampleRequest & { samples: number }, context: TaskContext) =>
    (await sampling()).lossesFile(request, context),
  /** Blom's plotting positions. */
  normalScores: (count: number) =>
    Array.from({ length: count }, (_, rank) => normalQuantile((rank + 0.625) / (count + 0.25))),
  readCorrelation: async ({ text, names }: { text: string; names: (string | undefined)[] }) =>
    (await dependence()).readCorrelation({ name: 'The pasted matrix', content: text }, names),
  nearestMatrix: async (request: NearestRequest) => (await dependence()).nearestMatrix(request),
  convertCopula: async ({ copula, from, to }: { copula: NearestRequest['owner']; from: string; to: string }) =>
    (await dependence()).converted(copula, from, to),
};

export type EngineTasks = typeof tasks;

/** The tasks of the first screen: those without a problem, and the price of an Asian option on lognormal prices. */
function isPlain(name: string, input: unknown): boolean {
  const { scenario, problem = scenario?.problem ?? input } = Object(input);
  const isAsian = problem?.payoff?.type === 'asian' && problem.model?.type === 'gbm';
  return ['schema', 'adapter', 'normalScores'].includes(name) || (isAsian && !problem.greeks?.length);
}

serve(tasks, isPlain);
