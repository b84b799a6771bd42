import type { Json } from '../exchange/exact-json.js';
import { Analysis } from '../language/analysis.js';
import { nameOf } from '../language/messages/describe.js';
import { describeLimit } from '../language/messages/describe-limit.js';
import type { Entry } from '../language/model/model.js';
import { reportErrors } from './errors.js';
import { EXIT, type ExitCode } from './exit.js';
import { readSource } from './files.js';
import { print, printJson, table } from './output.js';

export async function slack(path: string, options: { json?: boolean }): Promise<ExitCode> {
  const analysis = new Analysis((await readSource(path)).text);
  const errors = reportErrors(path, analysis, ['infeasible']);
  if (errors.length > 0) {
    if (options.json) printJson({ tasks: [], diagnostics: errors });
    return EXIT.failed;
  }
  const placed = analysis.model.entries.filter(({ id }) => analysis.schedule.isPlaced(id));
  if (options.json) printJson({ tasks: placed.map((entry) => record(analysis, entry)) });
  else print(table([['task', 'max postponement', 'limit'], ...placed.map((entry) => row(analysis, entry))]));
  return EXIT.done;
}

function record({ model, slack }: Analysis, { id, name }: Entry): Json {
  const limit = slack().limit(id);
  const next = slack().chain(id, 1)[1];
  return {
    name,
    maxPostponement: limit === undefined ? null : model.scale.amount(slack().amounts[id]),
    limit: limit === undefined ? null : { kind: limit.kind, task: model.entries[limit.task].name },
    pushes: next === undefined ? null : model.entries[next].name,
  };
}

function row({ model, slack }: Analysis, { id }: Entry): string[] {
  const limit = describeLimit(model, slack(), id);
  return [
    nameOf(model, id),
    ...(limit === undefined ? ['no limit'] : [model.scale.duration(slack().amounts[id]), limit]),
  ];
}
