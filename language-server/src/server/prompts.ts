import { MessageType, ShowMessageRequest } from 'vscode-languageserver';
import { type Ask, PROMPT_REQUEST, type Prompt, Refusal, type Reply, type ShownPrompt } from '../features/ask.js';
import { plainMessage } from '../features/markdown.js';
import { ValueError } from '../language/value-error.js';
import { cancelled } from './cancellation.js';
import type { ServerContext } from './context.js';

/** Puts a command's questions to the user, in the best way that the client has. */
export function asker(context: ServerContext): Ask {
  return async <T>({ title, choices, typed }: Prompt<T>): Promise<T> => {
    const shown = { title, choices: choices.map(({ value: _, ...choice }) => choice), hint: typed?.hint };
    let refused: ShownPrompt['refused'];
    for (;;) {
      const reply = await show(context, { ...shown, refused });
      if (typeof reply === 'number' && reply in choices) return choices[reply].value;
      if (typeof reply !== 'string' || typed === undefined) throw cancelled();
      try {
        return typed.read(reply);
      } catch (error) {
        if (!(error instanceof ValueError)) throw error;
        refused = { typed: reply, reason: error.message };
      }
    }
  };
}

/** The protocol itself has only buttons: nothing can be typed, or previewed. */
async function show({ connection, client }: ServerContext, prompt: ShownPrompt): Promise<Reply> {
  if (client.showsPrompts) return connection.sendRequest<Reply>(PROMPT_REQUEST, prompt);
  if (prompt.choices.length === 0)
    throw new Refusal('This editor cannot ask you to type a value, so write it in the file.');
  const actions = prompt.choices.map(({ label, detail }) => ({ title: detail ? `${label}. ${detail}` : label }));
  const message = plainMessage(prompt.title);
  const chosen = await connection.sendRequest(ShowMessageRequest.type, { type: MessageType.Info, message, actions });
  return actions.findIndex(({ title }) => title === chosen?.title);
}
