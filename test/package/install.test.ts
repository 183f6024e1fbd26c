import { once } from 'node:events';
import { cpSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright';
import { build, createServer, preview } from 'vite';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import manifest from '../../package.json';
import { webGpuFlags } from '../../scripts/chromium.ts';
import { projectFiles } from '../support/checkout.ts';
import { call, CALL_PRICE, scratch, start, startInterruptible } from '../support/cli.ts';
import { fencedBlocks } from '../support/markdown.ts';
import { delimited, priceRows } from '../support/prices.ts';

async function succeed(command, cwd) {
  const { code, stdout, stderr } = await start(command, { cwd }).done;
  expect(code, `${command.join(' ')}\n${stdout}\n${stderr}`).toBe(0);
  return stdout;
}

function expectPrice({ backend, rows }, expected) {
  expect(backend).toBe(expected);
  expect(Math.abs(rows[1].estimate - CALL_PRICE)).toBeLessThan(4 * rows[1].standardError);
}

const sources = {
  async tarball(folder) {
    return join(folder, (await succeed(['npm', 'pack', '--silent', '--pack-destination', folder], '.')).trim());
  },
  // A repository of the files as they stand, committed or not.
  async 'git URL'(folder) {
    for (const file of projectFiles()) cpSync(file, join(folder, file));
    const git = ['git', '-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
    for (const words of ['init', 'add --all', 'commit --message=All'])
      await succeed([...git, ...words.split(' ')], folder);
    return `git+${pathToFileURL(folder).href}`;
  },
};

const examples = fencedBlocks('docs/library.md').filter(({ language }) => language === 'ts');
const project = {
  'package.json': { private: true, type: 'module' },
  'call.json': call,
  'prices.csv': delimited(priceRows(40)),
  'index.html': '<!doctype html><link rel="icon" href="data:," /><script type="module" src="/page.js"></script>',
  'page.js': `import { run } from 'supercube'; globalThis.price = (backend) => run(${JSON.stringify(call)}, { backend });`,
  'price.js': `import { run } from 'supercube';
    console.log(JSON.stringify(await run(${JSON.stringify(call)}, { backend: process.argv[2] })));`,
  'misuse.ts': `import { run } from 'supercube';
    // @ts-expect-error There is no such problem.
    const { rows } = await run({ problem: { type: 'opton' } });
    // @ts-expect-error An estimate is a number.
    rows[0].estimate.trim();`,
  ...Object.fromEntries(examples.map(({ title, code }) => [title, code])),
};

let browser;
beforeAll(async () => {
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: webGpuFlags });
});
afterAll(() => browser?.close());

async function open(address) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  page.setDefaultTimeout(200_000);
  await page.goto(address);
  return page;
}

describe.each(Object.keys(sources))('installed from a %s', (source) => {
  const origin = scratch().folder;
  const { folder } = scratch(project);
  const npx = (line) => ['npx', '--no', '--', 'supercube', ...line.split(' ')];
  beforeAll(async () => succeed(['npm', 'install', '--prefer-offline', await sources[source](origin)], folder));

  it.each(['gpu', 'cpu'])('prices through npx and through import on the %s, and ends by itself', async (backend) => {
    expectPrice(JSON.parse(await succeed(npx(`run call.json --backend ${backend} --format json`), folder)), backend);
    expectPrice(JSON.parse(await succeed(['node', 'price.js', backend], folder)), backend);
  });

  it('has everything that the other commands load', async () => {
    const lines = [
      'presets',
      'fit prices.csv --out fit.xlsx',
      'points -n 2 -d 5000',
      'lattice search --n 101',
      'analyze call.json',
    ];
    for (const line of lines) await succeed(npx(line), folder);
    expect(await succeed(npx('--version'), folder)).toBe(`${manifest.version}\n`);
    const published = await succeed(['node', '-p', 'require.resolve("supercube/scenario.schema.json")'], folder);
    expect(JSON.parse(readFileSync(published.trim(), 'utf8'))).toEqual(
      JSON.parse(await succeed(npx('schema'), folder)),
    );
  });

  it('serves the page on loopback, and nothing else', async () => {
    const command = [process.execPath, join('node_modules/supercube', manifest.bin.supercube), 'serve', '--port', '0'];
    const { child, done, interrupt } = startInterruptible(command, { cwd: folder });
    onTestFinished(() => void child.kill());
    const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(String(await once(child.stdout, 'data')));
    const page = await open(address);
    await page
      .getByRole('cell', { name: /^\d+\.\d+/ })
      .first()
      .waitFor();
    expect((await fetch(`${address}..%2fpackage.json`)).status).toBe(404);
    interrupt();
    expect((await done).code).toBe(0);
  });

  it.each(['nodenext', 'preserve'])(
    "has types under module %s, and the manual's examples pass them and run",
    async (module) => {
      const compilerOptions = { module, target: 'es2022', strict: true, types: [], outDir: 'out' };
      writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['*.ts'] }));
      await succeed(['node', resolve('node_modules/typescript/bin/tsc')], folder);
      expect(examples.length).toBeGreaterThan(0);
      for (const { title } of examples)
        expect(await succeed(['node', `out/${title.replace('.ts', '.js')}`], folder)).toMatch(/\d/);
    },
  );

  it.each(['development', 'production'])('prices on both back ends in a Vite project in %s', async (mode) => {
    const local = { host: '127.0.0.1', port: 0 };
    const config = { root: folder, configFile: false, logLevel: 'error', server: local, preview: local };
    if (mode === 'production') await build(config);
    const server = mode === 'production' ? await preview(config) : await (await createServer(config)).listen();
    onTestFinished(() => server.close());
    const page = await open(server.resolvedUrls.local[0]);
    await page.waitForFunction('globalThis.price !== undefined');
    for (const backend of ['gpu', 'cpu']) expectPrice(await page.evaluate(`price('${backend}')`), backend);
  });

  it.each(['webgpu', 'webgpu/dist'])('falls back to float64 with a message when %s is missing', async (part) => {
    const path = join(folder, 'node_modules', part);
    renameSync(path, `${path}-absent`);
    onTestFinished(() => renameSync(`${path}-absent`, path));
    const { stdout, stderr } = await start(npx('run call.json --format json'), { cwd: folder }).done;
    expectPrice(JSON.parse(stdout), 'cpu');
    expect(stderr).toMatch(/float64.*"webgpu" did not load/);
  });
});
