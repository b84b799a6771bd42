import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { CONVERT_REQUEST, type ConvertParams, FORMATS, type Outcome } from '../exchange/protocol.js';
import { convertOnWorker } from '../exchange/worker/converter.js';
import type { ServerContext } from './context.js';
import { expectParams, isObject, oneOf, optional, PROGRESS_TOKEN, type Shape, TEXT } from './params.js';
import { showProgress } from './progress.js';

const FORMAT = oneOf(Object.keys(FORMATS));
const PARAMS: Shape = {
  from: optional(FORMAT),
  to: FORMAT,
  options: ['an object', isObject],
  workDoneToken: optional(PROGRESS_TOKEN),
};

export function serveConversion({ connection, startConverter }: ServerContext): void {
  connection.onRequest<Outcome, void>(CONVERT_REQUEST, (conversion: ConvertParams, cancellation) => {
    const source = isObject(conversion) && 'workbook' in conversion ? 'workbook' : 'text';
    expectParams(CONVERT_REQUEST, conversion, { [source]: TEXT, ...PARAMS });
    const stop = new AbortController();
    const cancel = (): void =>
      stop.abort(new ResponseError(LSPErrorCodes.RequestCancelled, 'The conversion was cancelled.'));
    cancellation.onCancellationRequested(cancel);
    const report = showProgress(connection, {
      title: 'Converting',
      done: stop.signal,
      onCancel: cancel,
      token: conversion.workDoneToken,
    });
    const onProgress = (done: number): void => {
      const percentage = Math.round(100 * done);
      report(`${percentage}%`, percentage);
    };
    return convertOnWorker(startConverter, conversion, { stop: stop.signal, onProgress }).finally(() => stop.abort());
  });
}
