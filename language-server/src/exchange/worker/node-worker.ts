import { parentPort, workerData } from 'node:worker_threads';
import { work } from './work.js';

void work(workerData, (report) => parentPort?.postMessage(report));
