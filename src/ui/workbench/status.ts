import { html, nothing, type TemplateResult } from 'lit';
import { icon } from '../kit/icons.ts';
import { duration } from '../kit/number-text.ts';
import type { RunStore } from './run-store.ts';
import type { Runner } from './runner.ts';

/** How far the run is, with the buttons that stop, repeat and pin it. */
export function status(runner: Runner, store: RunStore, runAgain: () => void): TemplateResult {
  const { run, progress, stale, fault } = runner;
  const left = progress?.secondsLeft ? `, about ${duration(Math.ceil(progress.secondsLeft))} left` : '';
  const ended = fault
    ? 'Not finished'
    : run?.complete && !stale
      ? `Finished in ${duration(run.seconds)}`
      : 'Stopped; what had finished is kept';
  const isPinned = run !== undefined && run.started === store.pinned?.started;
  return html`<div class="status">
    <progress aria-label="Progress of the run" .value=${progress?.fraction ?? 0} ?hidden=${!progress}></progress>
    <p class="muted">${progress ? `Running: ${Math.floor(100 * progress.fraction)}%${left}` : ended}</p>
    <button type="button" class="quiet" @click=${() => (progress ? runner.stop() : runAgain())}>
      ${progress ? html`${icon('stop')}Stop` : html`${icon('play')}Run again`}
    </button>
    <button
      type="button"
      class="quiet"
      title="Keep this run on show, to compare the next ones with"
      aria-pressed=${isPinned}
      ?disabled=${!run}
      @click=${() => store.pin(isPinned ? undefined : run)}
    >
      ${icon('pin')}Pin
    </button>
    ${store.pinned && !isPinned ? html`<button type="button" class="quiet" @click=${() => store.pin(undefined)}>Unpin</button>` : nothing}
  </div>`;
}
