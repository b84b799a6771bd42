// What the extension and the timeline's page say to each other.
import type { Moves } from '../../../language-server/src/chart/picture.js';
import type { Answer, Question, Snapshot } from '../../../language-server/src/features/timeline/protocol.js';

/** The text that a picture is of. Its task numbers and ticks mean nothing in any other. */
export interface Text {
  readonly uri: string;
  readonly version: number;
}

/** The commands that the page may run, without their `polytask.`. */
export const DAY_COMMANDS = ['setNow', 'stepEnded', 'resourceDown', 'showAgenda', 'repair'] as const;

export type DayCommand = (typeof DAY_COMMANDS)[number];

/** Moves that are on offer, to be drawn over the text that they are for. */
export interface Offered {
  readonly text: Text;
  readonly moves: Moves;
  readonly description: string;
}

export type ToPage =
  | { type: 'snapshot'; uri: string; snapshot: Snapshot }
  | { type: 'cursor'; offset: number; typed: boolean }
  /** The text has given the focus back. */
  | { type: 'focus' }
  | { type: 'offered'; offered: Offered | undefined }
  /** Null if the text has changed, or the search was cancelled. */
  | { type: 'answer'; ticket: number; answer: Answer | null };

export type FromPage =
  /** It has no picture that a patch could apply to. */
  | { type: 'ready' }
  /** A new question cancels the last one. */
  | { type: 'ask'; ticket: number; text: Text; question: Question }
  | { type: 'apply'; text: Text; moves: Moves }
  | { type: 'reveal'; offset: number }
  | { type: 'day'; command: DayCommand; selected?: { task: string; step?: number } }
  | { type: 'history'; command: 'undo' | 'redo' };
