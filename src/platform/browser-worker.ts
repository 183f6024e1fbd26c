import { expose } from 'comlink';
import { taskRunner } from '../engine/backends/cpu/task.ts';

expose(taskRunner);
