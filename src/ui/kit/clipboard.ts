import { attempt, notify } from './messages.ts';

/**
 * Safari takes a write only while it is handling the click. So the write starts at once, with a promise of its text.
 * Firefox before 127 has no `ClipboardItem`, and takes a later write.
 */
async function write(text: Promise<string>): Promise<void> {
  if (typeof ClipboardItem === 'undefined') return navigator.clipboard.writeText(await text);
  const blob = text.then((content) => new Blob([content], { type: 'text/plain' }));
  // A browser that refuses the write never reads this promise. `copyText` reports its failure.
  blob.catch(() => {});
  return navigator.clipboard.write([new ClipboardItem({ 'text/plain': blob })]);
}

/**
 * Copies text and says that `what` was copied, or shows the text if the browser refuses. Call it from the click's own
 * handler, before any `await`.
 */
export function copyText(what: string, text: string | Promise<string>): Promise<void> {
  const isWritten = write(Promise.resolve(text)).then(
    () => true,
    () => false,
  );
  return attempt(`${what} could not be copied`, async () => {
    const content = await text;
    if (await isWritten) notify(`${what} copied.`);
    else (await import('./copy-dialog.ts')).showForCopying(what, content);
  });
}
