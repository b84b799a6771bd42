import { type TextDocument, Uri, window, workspace } from 'vscode';

/** Asks where to save something that is made from a schedule. Undefined if the user gives up. */
export async function saveBeside(
  { uri, isUntitled }: TextDocument,
  name: string,
  filters: Record<string, string[]>,
): Promise<Uri | undefined> {
  const folder = isUntitled ? workspace.workspaceFolders?.[0]?.uri : Uri.joinPath(uri, '..');
  const target = await window.showSaveDialog({ defaultUri: folder && Uri.joinPath(folder, name), filters });
  if (target?.toString() === uri.toString()) throw new Error('the result would replace the schedule itself.');
  return target;
}

export function fileName({ path }: Uri): string {
  return path.slice(path.lastIndexOf('/') + 1);
}
