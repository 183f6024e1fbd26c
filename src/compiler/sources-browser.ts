const shaders = import.meta.glob<string>('../../shaders/**/*.wgsl', { query: '?raw', import: 'default', eager: true });

/** The text of a file under shaders/, named without `.wgsl`. sources-node.ts offers the same. */
export function shaderSource(name: string): string | undefined {
  return shaders[`../../shaders/${name}.wgsl`];
}
