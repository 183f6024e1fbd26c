/**
 * The site's `#shaders`. Those that an Asian option on lognormal prices never reads, the opening preset among them, are
 * left out of the first load. A new shader is in it until it is listed here.
 */
const shaders = import.meta.glob<string>(
  [
    '../../../shaders/**/*.wgsl',
    '!../../../shaders/{copulas,formula,margins}/**',
    '!../../../shaders/problems/option/likelihood.wgsl',
    '!../../../shaders/problems/{bilinear,formula,g-function,mortgage,queue,risk}.wgsl',
    '!../../../shaders/problems/{models,option}/{heston,local,variance,exercise,watch}*.wgsl',
    '!../../../shaders/problems/payoffs/{autocallable,barrier,digital,formula,lookback,rainbow,watch}*.wgsl',
  ],
  { query: '?raw', import: 'default', eager: true },
);

export function shaderSource(name: string): string | undefined {
  return shaders[`../../../shaders/${name}.wgsl`];
}

export async function loadRare(): Promise<void> {
  Object.assign(shaders, (await import('./rare.ts')).allShaders);
}
