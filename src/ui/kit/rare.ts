/** What a worker fetches for a task that is not plain: the other shaders, and the code of scripts/late-code.ts. */
export const allShaders = import.meta.glob<string>('../../../shaders/**/*.wgsl', {
  query: '?raw',
  import: 'default',
  eager: true,
});
