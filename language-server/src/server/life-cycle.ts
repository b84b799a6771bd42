import {
  type ConnectionOptions,
  ErrorCodes,
  ExitNotification,
  InitializeRequest,
  LSPErrorCodes,
  Message,
  type MessageWriter,
  type RequestMessage,
  type ResponseMessage,
  ShutdownRequest,
} from 'vscode-languageserver';
import { isObject } from './params.js';

/** Milliseconds that an exit waits for answers that are still on their way out. */
const LAST_ANSWERS = 1000;

/**
 * Options for a connection that let a message reach its handler only between `initialize` and `shutdown`, and a
 * request only if it has not been cancelled. `onEnd` must stop all work.
 */
export function lifeCycle(writer: MessageWriter, onEnd: () => void): ConnectionOptions {
  let phase: 'new' | 'running' | 'shut down' = 'new';
  const unanswered = new Set<Promise<void>>();

  function whyNot({ id, method, params }: RequestMessage): ResponseMessage | undefined {
    if (phase === 'shut down') return refusal(id, ErrorCodes.InvalidRequest, `${method} came after shutdown.`);
    if (method !== InitializeRequest.method)
      return phase === 'new'
        ? refusal(id, ErrorCodes.ServerNotInitialized, `${method} came before initialize.`)
        : undefined;
    if (phase === 'running') return refusal(id, ErrorCodes.InvalidRequest, 'The server is already initialized.');
    return isObject(params) && isObject(params.capabilities)
      ? undefined
      : refusal(id, ErrorCodes.InvalidParams, 'initialize needs `capabilities`, which may be {}.');
  }

  async function admit(request: RequestMessage, handle: () => unknown): Promise<void> {
    const refused = whyNot(request);
    if (refused !== undefined) return writer.write(refused);
    if (request.method === InitializeRequest.method) phase = 'running';
    if (request.method === ShutdownRequest.method) end();
    await handle();
  }

  function end(): void {
    phase = 'shut down';
    onEnd();
  }

  return {
    connectionStrategy: {
      cancelUndispatched: (message) =>
        Message.isRequest(message) && canBeCancelled(message)
          ? refusal(message.id, LSPErrorCodes.RequestCancelled, 'The request was cancelled.')
          : undefined,
    },
    messageStrategy: {
      async handleMessage(message, next) {
        if (Message.isRequest(message)) {
          const answer = admit(message, () => next(message));
          unanswered.add(answer);
          return answer.finally(() => unanswered.delete(answer));
        }
        if (!Message.isNotification(message)) return next(message);
        if (message.method !== ExitNotification.method) return phase === 'running' ? next(message) : undefined;
        end();
        await Promise.race([Promise.allSettled(unanswered), new Promise((over) => setTimeout(over, LAST_ANSWERS))]);
        return next(message);
      },
    },
  };
}

export function canBeCancelled({ method }: RequestMessage): boolean {
  return method !== InitializeRequest.method && method !== ShutdownRequest.method;
}

export function refusal(id: ResponseMessage['id'], code: number, message: string): ResponseMessage {
  return { jsonrpc: '2.0', id, error: { code, message } };
}
