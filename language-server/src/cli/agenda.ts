import { basename } from 'node:path';
import { type AgendaStep, buildAgenda } from '../agenda/agenda.js';
import { agendaPage } from '../agenda/page.js';
import { agendaText } from '../agenda/text.js';
import type { Json } from '../exchange/exact-json.js';
import { Analysis } from '../language/analysis.js';
import { excerpt, list } from '../language/messages/phrases.js';
import { didYouMean } from '../language/messages/spelling.js';
import type { Model } from '../language/model/model.js';
import { writeName } from '../language/syntax/names.js';
import { DEFAULT_RESOURCE, type ResourceId } from '../scheduling/model/resource.js';
import { checkOutput } from './check-output.js';
import { reportErrors } from './errors.js';
import { EXIT, type ExitCode, UsageError } from './exit.js';
import { readSource, STANDARD_STREAM, writeOutput } from './files.js';
import { printContent, printJson, tell } from './output.js';

const OTHER_DOCUMENT = /\.(?:poly|txt|md|json|csv|xlsx|ics|pdf|svg|png|docx?)$/i;

export async function agenda(
  path: string,
  { on, output, json }: { on?: string; output?: string; json?: boolean },
): Promise<ExitCode> {
  if (output !== undefined) await checkPageName(path, output, json);
  const analysis = new Analysis((await readSource(path)).text);
  const { model } = analysis;
  // A flaw leaves a task out of the list. A clash does not, and the day goes on in spite of it.
  if (model.flaws.length > 0) {
    const diagnostics = reportErrors(path, analysis, []);
    if (json) printJson({ steps: [], diagnostics });
    return EXIT.failed;
  }
  const title = path === STANDARD_STREAM ? 'Schedule' : basename(path);
  const agenda = buildAgenda(analysis, title, on === undefined ? undefined : findResource(model, on));
  if (output !== undefined) await writeOutput(output, agendaPage(agenda));
  if (json) printJson({ steps: agenda.steps.map((step) => record(model, step)) });
  else if (output === undefined) printContent(agendaText(agenda));
  for (const sentence of [...agenda.warnings, ...agenda.notes]) tell(sentence);
  return EXIT.done;
}

async function checkPageName(path: string, output: string, json: boolean | undefined): Promise<void> {
  await checkOutput(path, output);
  if (OTHER_DOCUMENT.test(output))
    throw new UsageError(`the page is HTML, so it cannot be ${output}. End the name with .html.`);
  if (json && output === STANDARD_STREAM)
    throw new UsageError('the page and the JSON cannot both go to standard output. Give -o the name of a file.');
}

function findResource({ resourceNames }: Model, name: string): ResourceId {
  const id = resourceNames.indexOf(name);
  if (id > DEFAULT_RESOURCE) return id;
  const named = resourceNames.slice(DEFAULT_RESOURCE + 1);
  const known = named.length === 0 ? ' The file declares none.' : ` The file has ${list(named.map(writeName))}.`;
  throw new UsageError(`there is no resource ${excerpt(name)}.${didYouMean(name, named) || known}`);
}

function record(
  { scale }: Model,
  { name, label, start, end, resources, run, hasEnded, latestStart }: AgendaStep,
): Json {
  return {
    task: name,
    label: label ?? null,
    start: scale.amount(start),
    end: scale.amount(end),
    resources: resources.map((each) => each.name),
    units: resources.map((each) => each.amount),
    run: run + 1,
    ended: hasEnded,
    latestStart: latestStart === Infinity ? null : latestStart === undefined ? undefined : scale.amount(latestStart),
  };
}
