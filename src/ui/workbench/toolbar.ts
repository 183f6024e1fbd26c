import { group } from 'd3';
import { html, type TemplateResult } from 'lit';
import { jsonText } from '../../io/export/json.ts';
import { copyText } from '../kit/clipboard.ts';
import { download } from '../kit/download.ts';
import { icon, iconButton } from '../kit/icons.ts';
import '../kit/menu.ts';
import type { MenuItem } from '../kit/menu.ts';
import { scenarioTitle } from '../kit/scenario-title.ts';
import { loadPresets } from '../session/presets.ts';
import { presetScenario } from '../session/scenario-input.ts';
import type { Session } from '../session/session.ts';

const GROUPS: Record<string, string> = { option: 'Options', risk: 'Portfolio risk' };

function chooseFile(session: Session): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept: '.json,application/json' });
  input.addEventListener('change', () => input.files?.[0] && session.openFile(input.files[0]));
  input.click();
}

async function currentLink(session: Session): Promise<string> {
  if (!(await session.writeAddress())) throw new Error('this scenario is too large for a link; save it as a file');
  return location.href;
}

async function presetItems(session: Session): Promise<MenuItem[]> {
  const items = (await loadPresets()).map((preset) => ({
    group: GROUPS[preset.scenario.problem.type] ?? 'Test problems',
    label: preset.title,
    help: preset.description,
    action() {
      session.set(presetScenario(preset));
      scrollTo(0, 0);
    },
  }));
  return [...group(items, (item) => item.group).values()].flat();
}

/** Presets, files, the link, and undo. `edited` marks a name that was given to other inputs. */
export function toolbar(session: Session, edited: boolean, asText: boolean, toggleText: () => void): TemplateResult {
  const { scenario } = session;
  const name = scenarioTitle(scenario);
  const save = (): void => download(name, 'json', jsonText(session.scenario), 'application/json');
  return html`<div class="toolbar">
    <div class="title-row">
      <p class="current" title=${name}>${name}</p>
      ${edited ? html`<span class="badge">edited</span>` : ''}
      <sc-menu label="Presets" .face=${html`Presets${icon('down')}`} .load=${() => presetItems(session)}></sc-menu>
    </div>
    <div class="row">
      <button type="button" class="quiet" title="Open a scenario file" @click=${() => chooseFile(session)}>
        ${icon('open')}Open
      </button>
      <button type="button" class="quiet" title="Save the scenario as a file" @click=${save}>
        ${icon('download')}Save
      </button>
      <button
        type="button"
        class="quiet"
        title="Copy a link that reproduces this run"
        @click=${() => copyText('Link', currentLink(session))}
      >
        ${icon('link')}Link
      </button>
      <button type="button" class="quiet" title="Edit the scenario as text" aria-pressed=${asText} @click=${toggleText}>
        JSON
      </button>
      <span class="spacer"></span>
      ${iconButton('undo', 'Undo', () => session.move(-1), !session.canUndo)}
      ${iconButton('redo', 'Redo', () => session.move(1), !session.canRedo)}
    </div>
  </div>`;
}
