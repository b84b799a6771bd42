import { type TextDocument, Uri, window } from 'vscode';
import { activeTimeline } from './timeline/register.js';
import { findText } from './timeline/text.js';

/** The schedule that a command is meant for: the one that it is given, or else that of the active timeline or editor. */
export async function activeSchedule(given?: unknown): Promise<TextDocument | undefined> {
  const named = given instanceof Uri ? findText(given) : activeTimeline()?.document();
  const document = (await named) ?? window.activeTextEditor?.document;
  return document?.languageId === 'poly' ? document : undefined;
}
