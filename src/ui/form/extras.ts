/** What stands around an object's usual fields. */
import { html, nothing } from 'lit';
import { ref } from 'lit/directives/ref.js';
import { isRecord } from '../session/scenario-input.ts';
import type { Field } from './field.ts';

/** Keys that the schema does not have, which only a file or a link can bring. */
export function strayKeys(field: Field): unknown {
  const known = field.branch?.properties;
  const strays =
    known && isRecord(field.value) ? Object.keys(field.value).filter((key) => !Object.hasOwn(known, key)) : [];
  return strays
    .slice(0, 5)
    .map((key) => field.child(key))
    .map(
      (stray) =>
        html`<p class="error">
          ${stray.key.slice(0, 60)}: ${stray.ownError ?? 'unknown key'}
          <button type="button" class="link" @click=${() => stray.set(undefined)}>Remove it</button>
        </p>`,
    );
}

/** Settings that most runs leave alone. They are in view once one of them is set. */
export function moreSettings(fields: Field[], edit: (field: Field) => unknown, title = 'More settings'): unknown {
  if (fields.length === 0) return nothing;
  const reveal = (details: Element): void => {
    if (fields.some((field) => field.given !== undefined || field.hasFault))
      (details as HTMLDetailsElement).open = true;
  };
  return html`<details class="more" ${ref((details) => details && reveal(details))}>
    <summary>${title}</summary>
    <div class="stack">${fields.map(edit)}</div>
  </details>`;
}
