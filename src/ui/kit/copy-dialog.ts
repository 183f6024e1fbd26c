import { html, render } from 'lit';
import './copy-dialog.css';

/** Shows text in a dialog, selected, for the user to copy. */
export function showForCopying(what: string, text: string): void {
  const title = `Copy the ${what.toLowerCase()}`;
  const dialog = Object.assign(document.createElement('dialog'), { className: 'copy-dialog', ariaLabel: title });
  render(
    html`<h2>${title}</h2>
      <p>The browser did not let this page use the clipboard. The text is selected: press Ctrl+C, or ⌘C on a Mac.</p>
      <textarea readonly rows="6" aria-label=${what} .value=${text}></textarea>
      <button type="button" @click=${() => dialog.close()}>Close</button>`,
    dialog,
  );
  dialog.addEventListener('close', () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  dialog.querySelector('textarea')!.select();
}
