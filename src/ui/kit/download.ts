/** Saves content under a file name made from `title`. */
export function download(title: string, extension: string, content: Blob | string | Uint8Array, type = ''): void {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['supercube'];
  const link = document.createElement('a');
  link.download = `${words.join('-').slice(0, 80)}.${extension}`;
  link.href = URL.createObjectURL(content instanceof Blob ? content : new Blob([content as BlobPart], { type }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
