import { html, nothing, type TemplateResult } from 'lit';
import { exportTable, type Table } from '../../../io/export/index.ts';
import { significant } from '../../../math/significant.ts';
import { copyText, icon, isAbort, messageOf, state, View } from '../../kit/index.ts';
import { engine } from '../../worker/engine.ts';
import { ENOUGH_SECONDS, measure, SEED, workloads, type Speed, type Workload } from './measure.ts';

type Measured = Workload & { gpu?: Speed; cpu?: Speed };

function report(measured: Measured[]): Table {
  const [{ gpu, cpu }] = measured;
  const rate = (speed?: Speed): number | null => (speed ? significant(speed.samplesPerSecond, 3) : null);
  return {
    title: 'WebGPU against float64',
    columns: [
      { key: 'workload', title: 'Workload' },
      { key: 'gpuSamplesPerSecond', title: 'WebGPU, samples a second' },
      { key: 'cpuSamplesPerSecond', title: 'Float64, samples a second' },
      { key: 'speedUp', title: 'Speed-up', digits: 2 },
      { key: 'relativeDifference', title: 'Relative difference', digits: 2 },
    ],
    rows: measured.map(({ title, gpu, cpu }) => [
      title,
      rate(gpu),
      rate(cpu),
      gpu && cpu ? gpu.samplesPerSecond / cpu.samplesPerSecond : null,
      gpu && cpu ? Math.abs(gpu.estimate / cpu.estimate - 1) : null,
    ]),
    notes: [
      `Each speed is from one warm run, grown until it took ${ENOUGH_SECONDS} s or reached its largest size, with set-up and readback counted. The difference is between the two back ends' estimates from the same points.`,
      `${navigator.hardwareConcurrency} logical processors. ${navigator.userAgent}`,
    ],
    provenance: {
      scenario: measured.map(({ scenario }) => scenario),
      seed: SEED,
      adapter: [gpu?.adapter, cpu?.adapter].filter(Boolean).join(' against '),
    },
  };
}

/** Times this machine's adapter against its float64 workers. */
export default class BenchmarkView extends View {
  static override properties = { measured: state, doing: state, fault: state };
  declare private measured: Measured[];
  declare private doing?: string;
  declare private fault?: string;
  private controller?: AbortController;

  constructor() {
    super();
    this.measured = workloads();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.controller?.abort();
  }

  private async start(): Promise<void> {
    this.measured = workloads();
    this.fault = undefined;
    this.doing = 'Starting';
    const { signal } = (this.controller = new AbortController());
    engine.cancel('run');
    try {
      const hasGpu = (await engine.call('adapter', 'auto', { signal })).backend === 'gpu';
      if (!hasGpu)
        this.fault =
          'This browser offers no WebGPU adapter, so only float64 is measured. The workbench says how to turn it on.';
      for (const [index, workload] of this.measured.entries()) {
        for (const backend of hasGpu ? (['gpu', 'cpu'] as const) : (['cpu'] as const)) {
          this.doing = `${workload.title}, ${backend === 'gpu' ? 'on WebGPU' : 'in float64'}`;
          const speed = await measure(workload, backend, signal);
          this.measured = this.measured.with(index, { ...this.measured[index], [backend]: speed });
        }
      }
    } catch (error) {
      if (!isAbort(error)) this.fault = `${this.doing}: ${messageOf(error)}`;
    }
    this.doing = undefined;
  }

  override render(): TemplateResult {
    const { measured, doing, fault } = this;
    const table = report(measured);
    const copy = (): unknown =>
      copyText(
        'Report',
        exportTable(
          { ...table, provenance: { ...table.provenance, scenario: undefined } },
          'markdown',
        ) as Promise<string>,
      );
    return html`<div class="view narrow">
      <header>
        <h2>Benchmark</h2>
        <p>
          Measure your own graphics adapter against float64 on your processor, on the same points. It takes under a
          minute, and stops any run in the workbench. Nothing is sent anywhere.
        </p>
      </header>
      <div class="row">
        <button
          type="button"
          class=${doing ? '' : 'primary'}
          @click=${() => (doing ? this.controller!.abort() : this.start())}
        >
          ${doing ? html`${icon('stop')}Stop` : html`${icon('play')}Run the benchmark`}
        </button>
        <button type="button" ?disabled=${!measured[0].cpu} @click=${copy}>${icon('copy')}Copy the report</button>
        <p class="muted" role="status">${doing ? `${doing}…` : nothing}</p>
      </div>
      ${fault ? html`<p class="notice warning" role="alert">${fault}</p>` : nothing}
      <sc-table
        class="card"
        .table=${table}
        .caption=${table.provenance!.adapter}
        .cell=${(text: string) => (/^\d+$/.test(text) ? Number(text).toLocaleString('en') : text || '–')}
      ></sc-table>
    </div>`;
  }
}
