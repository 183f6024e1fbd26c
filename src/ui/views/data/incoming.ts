/** Files and cells that are dropped, pasted or chosen. */
import { checkSize, TABLE_BYTES, type Source } from '../../../io/read/source.ts';
import { attempt } from '../../kit/index.ts';

interface Receiver {
  add(sources: Source[]): void;
  onDragging(over: boolean): void;
  /** Whether the view takes this drop even if it is one JSON file, which the page otherwise opens as a scenario. */
  takesJson(event: DragEvent): boolean;
}

export async function loadFiles(files: Iterable<File>, add: Receiver['add']): Promise<void> {
  const sources: Source[] = [];
  for (const file of [...files]) {
    await attempt('A file could not be read', async () => {
      checkSize(file.name, file.size, TABLE_BYTES);
      sources.push({ name: file.name, content: new Uint8Array(await file.arrayBuffer()) });
    });
  }
  if (sources.length > 0) add(sources);
}

/** Listens on the whole page until the signal is aborted. */
export function receiveFiles({ add, onDragging, takesJson }: Receiver, signal: AbortSignal): void {
  const drag = (event: DragEvent, over: boolean): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    onDragging(over);
  };
  const drop = (event: DragEvent): void => {
    event.stopImmediatePropagation();
    drag(event, false);
    void loadFiles(event.dataTransfer?.files ?? [], add);
  };
  const paste = (event: ClipboardEvent): void => {
    if (event.target instanceof HTMLInputElement && event.target.type === 'text') return;
    event.preventDefault();
    // A spreadsheet puts a picture of the cells on the clipboard too, so text comes first.
    const text = event.clipboardData?.getData('text/plain') ?? '';
    const files = [...(event.clipboardData?.files ?? [])];
    if (text.includes('\t') || (text.trim() && files.length === 0)) add([{ name: 'Pasted', content: text }]);
    else void loadFiles(files, add);
  };
  addEventListener('paste', paste, { signal });
  addEventListener('dragover', (event) => drag(event, true), { signal });
  addEventListener('dragleave', (event) => drag(event, false), { signal });
  addEventListener('drop', (event) => takesJson(event) && drop(event), { signal, capture: true });
  addEventListener('drop', drop, { signal });
}
