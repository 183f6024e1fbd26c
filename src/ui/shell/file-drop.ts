import type { Session } from '../session/session.ts';

const DATA_VIEW = 'data';
const SNIFFED_BYTES = 2 ** 20;

/** Whether a JSON file has the keys of an option chain, and is no scenario. */
async function holdsQuotes(file: File): Promise<boolean> {
  // A file that cannot be read is reported when it is opened.
  const text = await file.slice(0, SNIFFED_BYTES).text().catch(String);
  return /"(optionChain|options|quotes|calls|puts)"\s*:/.test(text) && !/"problem"\s*:/.test(text);
}

/**
 * Files may be dropped anywhere. A scenario goes to the workbench, and anything else to the Data view, which listens
 * for drops itself while it is open. `opened` resolves once a view is on the page.
 */
export function acceptDrops(session: Session, opened: (view: string) => Promise<void>): void {
  const hasFiles = (event: DragEvent): boolean => !!event.dataTransfer?.types.includes('Files');
  addEventListener('dragover', (event) => hasFiles(event) && event.preventDefault());
  addEventListener('drop', async (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    const files = [...event.dataTransfer!.files];
    if (files.length === 1 && /\.json$/i.test(files[0].name)) {
      event.stopImmediatePropagation();
      if (await holdsQuotes(files[0])) {
        await opened(DATA_VIEW);
        return dispatchEvent(new CustomEvent('quotes-drop', { detail: files }));
      }
      session.show('');
      return session.openFile(files[0]);
    }
    if (session.view === DATA_VIEW) return;
    await opened(DATA_VIEW);
    const dataTransfer = new DataTransfer();
    for (const file of files) dataTransfer.items.add(file);
    dispatchEvent(new DragEvent('drop', { dataTransfer }));
  });
}
