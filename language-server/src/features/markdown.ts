import type { MarkupKind } from 'vscode-languageserver';

/**
 * Makes text show as it is. Besides Markdown's own marks this breaks up what editors turn into
 * links (`https://`, `www.`, `a@b`) and icons (`$(name)`).
 */
function escapeMarkdown(text: string): string {
  return oneLine(text).replace(/[\\`*_{}[\]<>#!|~&$@]|:(?=\/)|(?<=www)\.|(?<=\$)\(/gi, '\\$&');
}

function oneLine(text: string): string {
  return text.replace(/[\r\n]+/g, ' ');
}

/** The most lines in a list of like things. */
export const MOST_FACTS = 12;

export type Fact = readonly [label: string, value: string];

/** A heading and its text, then a list of labelled facts. Every part is plain text. */
export interface Card {
  readonly heading: string;
  readonly text: string;
  readonly facts: readonly Fact[];
}

export function card(heading: string, text: string, facts: readonly Fact[]): Card {
  return { heading, text, facts };
}

export function writeCard({ heading, text, facts }: Card, format: MarkupKind): string {
  const [write, bold] = format === 'markdown' ? [escapeMarkdown, '**'] : [oneLine, ''];
  const items = facts.map(([label, value]) => `- ${write(label)}: ${write(value)}`);
  return [`${bold}${write(heading)}${bold} · ${write(text)}`, '', ...items].join('\n').trimEnd();
}

/** For a notification, where nothing can be escaped and yet `[text](target)` becomes a link. */
export function plainMessage(text: string): string {
  return text.replaceAll('](', ']\u200B(');
}
