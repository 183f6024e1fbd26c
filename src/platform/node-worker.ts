import { expose } from 'comlink';
import { parentPort, type MessagePort } from 'node:worker_threads';
import { taskRunner } from '../engine/backends/cpu/task.ts';
import { nodeEndpoint } from './node-endpoint.ts';

expose(taskRunner, nodeEndpoint(parentPort as MessagePort));
