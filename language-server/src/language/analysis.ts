import type { Position, Range, TextEdit } from 'vscode-languageserver-textdocument';
import { Nodes } from '../scheduling/explain/nodes.js';
import { PartGraph } from '../scheduling/explain/part-graph.js';
import { rigidGroups } from '../scheduling/explain/simplified-graph.js';
import { Slack } from '../scheduling/explain/slack.js';
import type { TaskId } from '../scheduling/model/task.js';
import { Schedule } from '../scheduling/occupancy/schedule.js';
import type { Edit } from './edits/edits.js';
import { LinedText } from './lined-text.js';
import type { Entry, Model } from './model/model.js';
import { readModel } from './model/read-model.js';
import { Parser } from './syntax/parser.js';
import { type FileSyntax, itemAt, lastFrom, type Span } from './syntax/syntax.js';

export interface AnalysisOptions {
  readonly uri?: string;
  readonly version?: number;
  /** Of a text that is much the same. What has not changed is not read again. */
  readonly previous?: Analysis;
  /** The previous one is of a text that is gone, so its schedule may give up its lanes. */
  readonly supersedes?: boolean;
  readonly extraTimes?: readonly string[];
}

function once<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => {
    value ??= compute();
    return value;
  };
}

/** All that is known of one version of one document. Each part is worked out at most once. */
export class Analysis {
  readonly document: LinedText;
  readonly parser: Parser;
  readonly syntax: FileSyntax;
  readonly model: Model;
  readonly schedule: Schedule;

  readonly graph = once(() => new Nodes(new PartGraph(this.schedule)));
  readonly slack = once(() => new Slack(this.schedule, false, this.graph()));
  /** How far each task can go before some task becomes late, or later. */
  readonly harmlessSlack = once(() => new Slack(this.schedule, true, this.graph()));
  readonly rigidGroups = once(() => rigidGroups(this.schedule, this.graph()));

  constructor(
    readonly text: string,
    { uri = 'untitled:schedule', version = 0, previous, supersedes, extraTimes }: AnalysisOptions = {},
  ) {
    this.document = new LinedText(uri, version, text);
    this.parser = previous?.parser.fork() ?? new Parser();
    this.syntax = this.parser.parse(text);
    this.model = readModel(this.syntax, extraTimes, previous?.model);
    this.schedule = new Schedule(this.model, supersedes ? previous?.schedule : undefined);
  }

  pending(): TaskId[] {
    return [...this.schedule.tasks.keys()].filter((id) => !this.schedule.isPlaced(id));
  }

  entryAt(offset: number): Entry | undefined {
    return itemAt(this.model.entries, (entry) => entry.syntax, offset);
  }

  /** A place at or before the offset from which the text can be scanned. */
  scanStart(offset: number): number {
    const { statements } = this.syntax;
    return statements[lastFrom(statements, (statement) => statement, offset)]?.start ?? 0;
  }

  offset(position: Position): number {
    return this.document.offsetAt(position);
  }

  range({ start, end }: Span): Range {
    return { start: this.document.positionAt(start), end: this.document.positionAt(end) };
  }

  textEdits(edits: readonly Edit[]): TextEdit[] {
    return edits.map((edit) => ({ range: this.range(edit), newText: edit.text }));
  }
}
