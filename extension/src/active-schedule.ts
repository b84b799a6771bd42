import { type TextDocument, window } from 'vscode';
import { activeTimeline } from './timeline/register.js';

/** The schedule that a command is meant for: the one in the active editor, or in the timeline if that is active. */
export async function activeSchedule(): Promise<TextDocument | undefined> {
  const document = (await activeTimeline()?.document()) ?? window.activeTextEditor?.document;
  return document?.languageId === 'poly' ? document : undefined;
}
