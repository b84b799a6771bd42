// In a browser only the extension may start workers. So the server sends it each conversion, with a port for the
// reports. Any message on that port ends the worker.
import type { ConvertParams } from '../protocol.js';
import type { Report, StartConverter } from './converter.js';

/** The server's half. `host` is a port whose other end went to `hostConverters`. */
export function convertersFrom(host: MessagePort): StartConverter {
  return (conversion, onReport) => {
    const { port1: port, port2: far } = new MessageChannel();
    port.onmessage = ({ data }: MessageEvent<Report>) => onReport(data);
    host.postMessage(conversion, [far]);
    return () => {
      port.postMessage('end');
      port.close();
    };
  };
}

/** The extension's half. Returns a function that ends the workers still running. */
export function hostConverters(server: MessagePort, startWorker: () => Promise<Worker>): () => void {
  const closed = new AbortController();
  server.onmessage = async ({ data: conversion, ports: [port] }: MessageEvent<ConvertParams>) => {
    const report = (message: Report): void => port.postMessage(message);
    try {
      const worker = await startWorker();
      const end = (): void => {
        closed.signal.removeEventListener('abort', end);
        worker.terminate();
        port.close();
      };
      if (closed.signal.aborted) return end();
      closed.signal.addEventListener('abort', end);
      port.onmessage = end;
      worker.onmessage = ({ data }: MessageEvent<Report>) => report(data);
      worker.postMessage(conversion);
    } catch (error) {
      report({ failure: String(error) });
    }
  };
  return () => {
    server.close();
    closed.abort();
  };
}
