/** What shaders.ts leaves out. */
export const rareShaders = import.meta.glob<string>(
  [
    '../../../shaders/{copulas,formula,margins}/**/*.wgsl',
    '../../../shaders/problems/{bilinear,formula,g-function,mortgage,queue,risk}.wgsl',
    '../../../shaders/problems/{models,option}/{heston,local,variance,exercise,watch}*.wgsl',
    '../../../shaders/problems/payoffs/{autocallable,barrier,digital,formula,lookback,rainbow,watch}*.wgsl',
  ],
  { query: '?raw', import: 'default', eager: true },
);
