/** Moves the focus to the first invalid field inside an element, and says whether there was one. */
export function focusInvalid(container: Element): boolean {
  const field = container.querySelector<HTMLElement>('[aria-invalid=true]');
  field?.focus();
  return !!field;
}
