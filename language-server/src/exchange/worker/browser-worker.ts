import type { ConvertParams } from '../protocol.js';
import { work } from './work.js';

self.onmessage = ({ data }: MessageEvent<ConvertParams>) => work(data, (report) => self.postMessage(report));
