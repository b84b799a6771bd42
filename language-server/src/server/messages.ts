import {
  type Connection,
  LSPErrorCodes,
  type MessageType,
  ResponseError,
  ShowMessageNotification,
} from 'vscode-languageserver';
import { plainMessage } from '../features/markdown.js';

export function tell(connection: Connection, type: MessageType, message: string): void {
  connection.sendNotification(ShowMessageNotification.type, { type, message: plainMessage(message) });
}

/** The answer to a request that was in order, but cannot be met. Editors show its message. */
export function failed({ message }: Error): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestFailed, plainMessage(message));
}
