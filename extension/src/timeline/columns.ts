// Where the text and the timeline go, so that neither covers the other.
import { TabInputText, type Uri, ViewColumn, type WebviewPanel, window } from 'vscode';

/** The columns that have a tab for a text: first those that show it, and the active one first of those. */
export function columnsOf(uri: Uri): ViewColumn[] {
  return window.tabGroups.all
    .flatMap(({ tabs }) => tabs)
    .filter(({ input }) => input instanceof TabInputText && input.uri.toString() === uri.toString())
    .sort((a, b) => Number(b.isActive) - Number(a.isActive) || Number(b.group.isActive) - Number(a.group.isActive))
    .map(({ group }) => group.viewColumn);
}

/** Where it is already, or else next to the text. `ViewColumn.Beside` is next to the active group, which may be another. */
export function timelineColumn(uri: Uri, panel?: WebviewPanel): ViewColumn {
  const [text = window.tabGroups.activeTabGroup.viewColumn] = columnsOf(uri);
  if (panel?.viewColumn !== undefined && (panel.active || panel.viewColumn !== text)) return panel.viewColumn;
  return text + 1;
}

/** Where it is already, or else where it does not cover the timeline. */
export function textColumn(uri: Uri, { viewColumn }: WebviewPanel): ViewColumn {
  const elsewhere = viewColumn === ViewColumn.One ? ViewColumn.Two : ViewColumn.One;
  return columnsOf(uri).find((column) => column !== viewColumn) ?? elsewhere;
}
