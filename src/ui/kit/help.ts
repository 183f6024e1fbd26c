import type { TemplateResult } from 'lit';
import { iconButton } from './icons.ts';

/** Opens the manual at a page of docs/, such as `greeks` or `scenario#options`. */
export function openHelp(topic: string): void {
  dispatchEvent(new CustomEvent('help-open', { detail: topic }));
}

export function helpButton(subject: string, topic: string): TemplateResult {
  return iconButton('help', `Help: ${subject}`, () => openHelp(topic));
}
