import { parentPort, receiveMessageOnPort } from 'node:worker_threads';
import { serve } from './thread.js';

parentPort?.on(
  'message',
  serve(
    (reply) => parentPort?.postMessage(reply),
    // A thread that plans gets no further request, so whatever comes meanwhile is a tip.
    () => parentPort && receiveMessageOnPort(parentPort)?.message,
  ),
);
