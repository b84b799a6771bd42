// The server in a web worker. Its first message brings three ports: for the protocol, and to ask for threads and
// for converters.
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import { convertersFrom } from '../exchange/worker/browser-converter.js';
import { threadsFrom } from '../solving/browser-thread.js';
import { startServer } from './server.js';

self.onmessage = ({ ports: [protocol, threads, converters] }) => {
  const writer = new BrowserMessageWriter(protocol);
  startServer(
    { writer, connect: (options) => createConnection(new BrowserMessageReader(protocol), writer, options) },
    {
      threads: { start: threadsFrom(threads), cores: navigator.hardwareConcurrency },
      startConverter: convertersFrom(converters),
    },
  );
};
