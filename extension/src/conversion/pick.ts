import { type QuickPickItem, window } from 'vscode';

export interface Choice<T> extends Pick<QuickPickItem, 'label' | 'description' | 'detail' | 'alwaysShow'> {
  readonly value: T;
}

/** Asks a question, and shows the reason for it in the empty box. Undefined if the user gives up. */
export async function pick<T>(question: string, reason: string, choices: readonly Choice<T>[]): Promise<T | undefined> {
  const items = choices.map(({ label, description, detail, ...rest }) => ({
    ...rest,
    label: plainLabel(label),
    description: description && plainLabel(description),
    detail: detail && plainLabel(detail),
  }));
  const options = { title: question, placeHolder: reason, ignoreFocusOut: true, matchOnDescription: true };
  return (await window.showQuickPick(items, options))?.value;
}

/** A list draws `$(name)` as an icon, and has one line for each text. */
function plainLabel(text: string): string {
  return text
    .slice(0, 200)
    .replace(/\s+/g, ' ')
    .replace(/\$\([\w~-]+\)/g, '\\$&');
}
