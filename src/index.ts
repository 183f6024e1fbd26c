export type { Progress, Result, Row, RunOptions } from './engine/results/result.ts';
export { run } from './engine/run.ts';
export { solve, type Goal, type Solution } from './engine/solve.ts';
export { ScenarioError } from './pipeline/errors.ts';
export type { Scenario } from './scenario/schema.ts';
