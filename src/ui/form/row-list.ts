import { range } from 'd3';
import type { PropertyValues } from 'lit';
import { PageElement, property, state } from '../kit/element.ts';
import type { Field } from './field.ts';

/** The base of the table of assets and the list of risks. The details of at most one row are open. */
export abstract class RowList extends PageElement {
  static override properties: (typeof PageElement)['properties'] = { field: property, editor: property, open: state };
  declare field: Field;
  declare editor: (field: Field) => unknown;
  declare protected open?: number;

  protected get count(): number {
    return ((this.field.value ?? []) as unknown[]).length;
  }

  /** Whether the row has a fault in a field that only its details show. */
  protected abstract hidesFault(row: Field): boolean;

  /** Opens the row whose details hold the fault, if there is one. */
  revealFault(): void {
    if (!this.field.hasFault) return;
    this.open = range(this.count).find((row) => this.hidesFault(this.field.child(row))) ?? this.open;
  }

  protected override willUpdate(changed: PropertyValues): void {
    const before = changed.get('field') as Field | undefined;
    if (changed.has('field') && this.field.form.fault?.field !== before?.form.fault?.field) this.revealFault();
    if (this.open! >= this.count) this.open = undefined;
  }

  /** Closing the details discards any unreadable text in them, so the form must look for such text again. */
  protected override updated(changed: PropertyValues): void {
    if (changed.has('open')) this.emit('text-fault', undefined);
  }
}
