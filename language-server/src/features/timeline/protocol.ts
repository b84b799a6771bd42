// What a timeline asks the server. Only types and names, so that a client can import it at no cost.
import type { WorkspaceEdit } from 'vscode-languageserver';
import type { PicturePatch } from '../../chart/patch.js';
import type { GraphPicture, Moves, Picture } from '../../chart/picture.js';
import type { Algorithm } from '../../scheduling/insert/insert.js';
import type { TaskId } from '../../scheduling/model/task.js';

/** From `{ uri, since? }` to a `Snapshot`, or null for a document that is not open. */
export const SNAPSHOT_REQUEST = 'polytask/timeline/snapshot';
/** From `{ uri, version, question }` to its answer, or null once the text is at another version. */
export const QUESTION_REQUEST = 'polytask/timeline/question';

export interface Snapshot {
  readonly version: number;
  /** Names the picture. Given as `since` in the next request, it gets a patch in place of a whole one. */
  readonly serial: number;
  readonly picture?: Picture;
  /** Without a `picture`: it is this one, with the `patch` if there is one. */
  readonly since?: number;
  readonly patch?: PicturePatch;
  readonly needsRepair: boolean;
  /** The first mistake in the text. With one, the picture may lack tasks. */
  readonly flaw?: { readonly message: string; readonly line: number; readonly offset: number };
}

/** What a search would do, or with no moves, why it can do nothing. */
export interface Proposal {
  readonly text: string;
  readonly moves?: Moves;
  /** Of a move that pushes other tasks: which, and by how much. */
  readonly pushed?: string;
}

export interface TraceStep {
  readonly text: string;
  /** Whether the moves of the earlier steps are taken back first. */
  readonly afresh: boolean;
  readonly moves: Moves;
  readonly failed?: boolean;
}

interface Questions {
  /** `start` is for one part of a placed task: the first unless given. */
  move: { given: { id: TaskId; start: number; part?: number }; answer: Proposal };
  compare: { given: { id: TaskId }; answer: (Proposal & { readonly algorithm: string })[] };
  trace: { given: { id: TaskId; algorithm: Exclude<Algorithm, 'best'> }; answer: TraceStep[] };
  graph: { given: { simplified: boolean; around?: TaskId }; answer: GraphPicture };
  edit: { given: { moves: Moves }; answer: WorkspaceEdit };
}

export type QuestionKind = keyof Questions;
export type Question<K extends QuestionKind = QuestionKind> = {
  [Kind in K]: { kind: Kind } & Questions[Kind]['given'];
}[K];
export type Answer<K extends QuestionKind = QuestionKind> = Questions[K]['answer'];
