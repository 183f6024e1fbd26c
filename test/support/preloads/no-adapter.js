// Replaces the package `webgpu` with one that finds no adapter. Metal and D3D12 have no setting that hides theirs.
import { register } from 'node:module';

const moduleOf = (code) => `data:text/javascript,${encodeURIComponent(code)}`;
const webgpu = moduleOf('export const create = () => ({ requestAdapter: async () => null });');

register(
  moduleOf(`export const resolve = (name, context, next) =>
    next(name === 'webgpu' ? ${JSON.stringify(webgpu)} : name, context);`),
);
