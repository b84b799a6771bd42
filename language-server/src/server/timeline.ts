import { type CancellationToken, MessageType } from 'vscode-languageserver';
import { answer } from '../features/timeline/answer.js';
import {
  type Answer,
  QUESTION_REQUEST,
  type Question,
  type QuestionKind,
  SNAPSHOT_REQUEST,
} from '../features/timeline/protocol.js';
import type { Analysis } from '../language/analysis.js';
import { UnsoundEdit } from '../language/edits/read-back.js';
import type { Problem } from '../scheduling/model/problem.js';
import type { TaskId } from '../scheduling/model/task.js';
import type { ServerContext } from './context.js';
import { failed, tell } from './messages.js';
import {
  COUNT,
  type Expected,
  expectParams,
  FLAG,
  INTEGER,
  isObject,
  listOf,
  objectWith,
  oneOf,
  optional,
  type Shape,
  TEXT,
} from './params.js';

interface QuestionParams {
  readonly uri: string;
  readonly version: number;
  readonly question: Question;
}

export function serveTimeline({ connection, client, documents, searches }: ServerContext): void {
  connection.onRequest(SNAPSHOT_REQUEST, (params: { uri: string; since?: number }) => {
    expectParams(SNAPSHOT_REQUEST, params, { uri: TEXT, since: optional(INTEGER) });
    const analysis = documents.analysis(params.uri);
    return analysis === undefined ? null : documents.snapshots(params.uri).take(analysis, params.since);
  });

  connection.onRequest<unknown, void>(QUESTION_REQUEST, (params: QuestionParams, token: CancellationToken) => {
    expectParams(QUESTION_REQUEST, params, { uri: TEXT, version: INTEGER, question: objectWith({ kind: TEXT }) });
    const { uri, version, question } = params;
    return searches.run(uri, { title: 'Searching for a place', token }, async (analysis, solve) => {
      // A question names tasks by number and times in ticks, which mean something else in another version.
      if (analysis.document.version !== version) return null;
      if (analysis.model.flaws.length === 0) expectQuestion(analysis, question);
      try {
        const found = await answer(analysis, solve, question);
        return found && question.kind === 'edit' ? client.workspaceEdit(found as Answer<'edit'>) : found;
      } catch (error) {
        if (!(error instanceof UnsoundEdit)) throw error;
        // No editor shows the errors of a request that is not the protocol's own.
        tell(connection, MessageType.Warning, error.message);
        throw failed(error);
      }
    });
  });
}

function expectQuestion({ model }: Analysis, question: Question): void {
  const { tasks } = model;
  const isTask = (value: unknown): boolean => Number.isInteger(value) && tasks[Number(value)] !== undefined;
  const id: Expected = [`a task's number, from 0 and below ${tasks.length}`, isTask];
  const parts = (question.kind === 'move' && isTask(question.id) ? tasks[question.id].parts : []).length;
  const part: Expected = [
    `a part's number, from 0 and below ${parts}`,
    (value) => COUNT[1](value) && Number(value) < parts,
  ];
  const move: Expected = [
    "a task's number, and its start or a start for each part and a member for each choice",
    (value) => Array.isArray(value) && isTask(value[0]) && isPlace(model, value[0], value[1]),
  ];
  const shapes: Record<QuestionKind, Shape> = {
    move: { id, start: INTEGER, part: optional(part) },
    compare: { id },
    trace: { id, algorithm: oneOf(['ia1', 'ia2']) },
    graph: { simplified: FLAG, around: optional(COUNT) },
    edit: { moves: listOf(move) },
  };
  expectParams(QUESTION_REQUEST, question, { kind: oneOf(Object.keys(shapes)) });
  expectParams(QUESTION_REQUEST, question, shapes[question.kind]);
}

function isPlace({ tasks, placements, resources }: Problem, id: TaskId, place: unknown): boolean {
  const { parts, choices, requiredMembers } = tasks[id];
  if (!isObject(place))
    return Number.isSafeInteger(place) && (placements[id]?.members ?? requiredMembers).length === choices.length;
  const { starts, members } = place;
  return (
    Array.isArray(starts) &&
    starts.length === parts.length &&
    starts.every(Number.isSafeInteger) &&
    Array.isArray(members) &&
    members.length === choices.length &&
    members.every((member, choice) => resources[choices[choice]].members?.includes(member))
  );
}
