// How a command puts a question to the user. Only types and names, so that a client can import it at no cost.
import type { TextEdit } from 'vscode-languageserver';
import type { Moves } from '../chart/picture.js';

/** From the server to a client that declares `experimental.polytaskPrompts`: from a `ShownPrompt` to a `Reply`. */
export const PROMPT_REQUEST = 'polytask/prompt';

/** What a choice would do to one version of a text. */
export interface Preview {
  readonly uri: string;
  readonly version: number;
  readonly edits: readonly TextEdit[];
  readonly moves: Moves;
  /** What it does, and who moves, in full. */
  readonly text: string;
}

export interface ShownChoice {
  readonly label: string;
  readonly detail?: string;
  readonly preview?: Preview;
}

export interface ShownPrompt {
  readonly title: string;
  readonly choices: readonly ShownChoice[];
  /** What may be typed in place of a choice. */
  readonly hint?: string;
  /** What was typed last time, and what is wrong with it. */
  readonly refused?: { readonly typed: string; readonly reason: string };
}

/** The place of a choice, a typed text, or null if the user gives up. */
export type Reply = number | string | null;

export interface Choice<T> extends ShownChoice {
  readonly value: T;
}

export interface Prompt<T> {
  readonly title: string;
  readonly choices: readonly Choice<T>[];
  /** `read` throws a `ValueError` to have the question put again. */
  readonly typed?: { readonly hint: string; read(text: string): T };
}

/** If the user gives up it rejects, which ends the command with nothing changed. */
export type Ask = <T>(prompt: Prompt<T>) => Promise<T>;

/** Ends a command with nothing changed. The message is for the user. */
export class Refusal extends Error {}
