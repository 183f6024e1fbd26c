/** CodeMirror for the formula language: highlighting, completion, and help under the pointer. */
import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { EditorView, hoverTooltip, keymap, type Tooltip } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { Word } from './formula-words.ts';

interface Options {
  label: string;
  description: string;
  words(): Word[];
  onInput(text: string): void;
}

const language = StreamLanguage.define({
  token(stream) {
    if (stream.match(/^#.*/)) return 'comment';
    if (stream.match(/^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?%?/i)) return 'number';
    if (stream.match(/^(and|or)\b/)) return 'keyword';
    if (stream.match(/^[\p{L}_][\p{L}\p{N}_]*/u)) return stream.match(/^\s*\(/, false) ? 'keyword' : 'variableName';
    stream.next();
    return null;
  },
});

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--accent)', fontWeight: '600' },
  { tag: tags.number, color: 'var(--good)' },
  { tag: tags.comment, color: 'var(--muted)', fontStyle: 'italic' },
]);

const theme = EditorView.theme({
  '&': { border: '1px solid var(--edge, var(--line-strong))', borderRadius: 'var(--radius)', maxHeight: '340px' },
  '&.cm-focused': { outline: '2px solid var(--accent)', outlineOffset: '1px' },
  '.cm-scroller': { font: 'var(--formula-size, 12.5px)/1.55 var(--mono)' },
  '.cm-content': { minHeight: '64px', caretColor: 'var(--text)' },
  // Lines break between words, never inside one.
  '.cm-content.cm-lineWrapping': { whiteSpace: 'pre-wrap', overflowWrap: 'normal', wordBreak: 'normal' },
  '.cm-tooltip': { border: '1px solid var(--line-strong)', background: 'var(--surface)', color: 'var(--text)' },
  '.cm-tooltip-hover': { maxWidth: '300px', padding: '4px 8px' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { maxWidth: 'min(380px, 90vw)', maxHeight: '16em' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '3px 8px', fontFamily: 'var(--mono)' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { background: 'var(--accent-soft)', color: 'var(--text)' },
  '.cm-completionDetail': { display: 'block', margin: '0', font: '11.5px var(--font)', whiteSpace: 'normal' },
});

function complete(context: CompletionContext, words: Word[]): CompletionResult | null {
  const typed = context.matchBefore(/\b[A-Za-z_]\w*/);
  if ((!typed && !context.explicit) || context.matchBefore(/#.*/)) return null;
  return {
    from: typed?.from ?? context.pos,
    options: words.map(({ name, usage, help }) => ({
      label: name,
      detail: usage === name ? help : `${usage}: ${help}`,
    })),
    validFor: /^\w*$/,
  };
}

function helpAt({ state }: EditorView, position: number, words: Word[]): Tooltip | null {
  const range = state.wordAt(position);
  const word = range && words.find(({ name }) => name === state.sliceDoc(range.from, range.to));
  if (!word) return null;
  const dom = Object.assign(document.createElement('div'), { textContent: `${word.usage}: ${word.help}` });
  return { pos: range.from, end: range.to, above: true, create: () => ({ dom }) };
}

/** It lives in a shadow root, because there CodeMirror can add its styles under the content security policy. */
export function formulaView(host: HTMLElement, { label, description, words, onInput }: Options): EditorView {
  const root = host.attachShadow({ mode: 'open', delegatesFocus: true });
  return new EditorView({
    root,
    parent: root,
    extensions: [
      language,
      syntaxHighlighting(colours),
      theme,
      bracketMatching(),
      history(),
      autocompletion({ override: [(context) => complete(context, words())], icons: false }),
      hoverTooltip((view, position) => helpAt(view, position, words())),
      keymap.of([{ key: 'Tab', run: acceptCompletion }, ...defaultKeymap, ...historyKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': label, 'aria-description': description, tabindex: '0' }),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && onInput(state.doc.toString())),
    ],
  });
}
