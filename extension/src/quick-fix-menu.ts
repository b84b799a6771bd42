// VS Code looks for a light bulb after each move of the cursor and each change of the diagnostics. That cancels a
// request for the quick-fix menu that is still under way, so after a long search Ctrl+. would show nothing at all.
import {
  type CancellationToken,
  type CodeActionContext,
  CodeActionTriggerKind,
  commands,
  type Range,
  type TextDocument,
  window,
} from 'vscode';

/** The menu that the user is waiting for, and how many requests for a light bulb have yet to cancel it. */
let awaited: { rivals: number } | undefined;

/** Sends a request for code actions. If it is for the menu and a light bulb's displaces it, asks for the menu again. */
export async function keepingMenu<T>(
  document: TextDocument,
  range: Range,
  { triggerKind, only }: CodeActionContext,
  token: CancellationToken,
  send: () => T,
): Promise<Awaited<T>> {
  if (triggerKind === CodeActionTriggerKind.Automatic && awaited !== undefined) awaited.rivals++;
  if (triggerKind === CodeActionTriggerKind.Automatic || only !== undefined) return await send();

  const { version } = document;
  const menu = { rivals: awaited?.rivals ?? 0 };
  awaited = menu;
  const cancellation = token.onCancellationRequested(() => {
    const editor = window.activeTextEditor;
    const unmoved = editor?.document === document && document.version === version && editor.selection.isEqual(range);
    if (awaited !== menu || menu.rivals === 0 || !unmoved) return;
    awaited = { rivals: menu.rivals - 1 };
    void commands.executeCommand('editor.action.quickFix');
  });
  try {
    return await send();
  } finally {
    cancellation.dispose();
    if (awaited === menu) awaited = undefined;
  }
}
