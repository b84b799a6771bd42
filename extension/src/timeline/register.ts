import { commands, type ExtensionContext, Uri, type WebviewPanel, window } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { Preview } from '../../../language-server/src/features/ask.js';
import { timelineColumn } from './columns.js';
import { TimelinePanel } from './panel.js';

const VIEW_TYPE = 'polytask.timeline';

/** There is one timeline. Like the Markdown preview, it follows the schedule that is being edited. */
let timeline: TimelinePanel | undefined;

export function activeTimeline(): TimelinePanel | undefined {
  return timeline?.isActive ? timeline : undefined;
}

/** Draws who would move, if the timeline shows that text. */
export function previewInTimeline(preview: Preview | undefined): void {
  timeline?.preview(
    preview && {
      text: { uri: preview.uri, version: preview.version },
      moves: preview.moves,
      description: preview.text,
    },
  );
}

export function registerTimeline(context: ExtensionContext, client: BaseLanguageClient): void {
  const adopt = (panel: WebviewPanel, uri: Uri): void => {
    timeline = new TimelinePanel(panel, uri, context.extensionUri, client);
    panel.onDidDispose(() => {
      timeline = undefined;
    });
  };
  const open = (given?: unknown): void => {
    const document = window.activeTextEditor?.document;
    const uri = given instanceof Uri ? given : document?.languageId === 'poly' ? document.uri : undefined;
    if (timeline !== undefined) timeline.reveal(uri);
    else if (uri === undefined) window.showInformationMessage('Open a .poly file to see its timeline.');
    else {
      const beside = { viewColumn: timelineColumn(uri), preserveFocus: true };
      // The page holds the last good picture, which a text with a mistake could not give again.
      adopt(window.createWebviewPanel(VIEW_TYPE, 'Timeline', beside, { retainContextWhenHidden: true }), uri);
    }
  };
  context.subscriptions.push(
    commands.registerCommand('polytask.openTimeline', open),
    window.registerWebviewPanelSerializer(VIEW_TYPE, {
      async deserializeWebviewPanel(panel, state: { uri?: string } | undefined) {
        if (state?.uri === undefined || timeline !== undefined) panel.dispose();
        else adopt(panel, Uri.parse(state.uri));
      },
    }),
  );
}
