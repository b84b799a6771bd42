import type { Analysis } from '../language/analysis.js';
import type { Edit } from '../language/edits/edits.js';
import { excerpt } from '../language/messages/phrases.js';
import { writeName } from '../language/syntax/names.js';
import { ValueError } from '../language/value-error.js';
import { MOST_SAMPLES, type Protocol, protocolAt, samplesEdits } from './actions/samples.js';
import { type Ask, Refusal } from './ask.js';

const USUAL_COUNTS = [2, 4, 8, 12, 24];

/** Asks how many samples to make of the task or template at an offset. Elsewhere it asks of which, too. */
export async function makeSamples(analysis: Analysis, ask: Ask, offset?: number): Promise<readonly Edit[]> {
  const protocol =
    (offset === undefined ? undefined : protocolAt(analysis, offset)) ?? (await askProtocol(analysis, ask));
  const name = writeName(protocol.name.text);
  const count = await ask({
    title:
      protocol.kind === 'task' ? `How many samples of ${name}, counting itself?` : `How many new samples of ${name}?`,
    choices: USUAL_COUNTS.map((value) => ({ label: `${value}`, value })),
    typed: { hint: 'Type a number', read: readCount },
  });
  return samplesEdits(analysis, protocol, count);
}

async function askProtocol({ syntax }: Analysis, ask: Ask): Promise<Protocol> {
  const protocols = [...syntax.byKind.template, ...syntax.byKind.task.filter(({ body }) => body)];
  if (protocols.length === 0) throw new Refusal('Write the protocol first, as a template or a task.');
  if (protocols.length === 1) return protocols[0];
  const choices = protocols.map((value) => ({ label: value.name.text, detail: value.kind, value }));
  return ask<Protocol>({ title: 'Samples of which protocol?', choices });
}

function readCount(text: string): number {
  const count = /^\s*\d+\s*$/.test(text) ? Number(text) : 0;
  if (count >= 1 && count <= MOST_SAMPLES) return count;
  throw new ValueError(`${excerpt(text)} is not a whole number from 1 to ${MOST_SAMPLES}.`);
}
