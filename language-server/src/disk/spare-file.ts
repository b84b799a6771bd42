import { createHash, randomBytes } from 'node:crypto';
import { closeSync, fsync, openSync, readdirSync, readSync, rmSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { promisify } from 'node:util';
import { codeOf, writeFully } from './write-fully.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

const DIGEST = 'sha256';

/** A `new` file is on its way to a name of its own. An `old` one is the way back from a write that is cut short. */
type Purpose = 'new' | 'old';

/** It names the machine, since a process id means nothing to another that shares the folder. */
const PREFIX = `.polytask-${hostname().replace(/\W/g, '').slice(0, 40)}-`;

/** A file that lasts for one write. A signal that ends the process removes it first. */
export class SpareFile {
  readonly path: string;
  readonly descriptor: number;
  /** Once set, the file outlives the write. */
  keep = false;
  private open = true;

  /** The name does not come from the target's, which may already be as long as a name can be. */
  constructor(folder: string, purpose: Purpose, mode: number) {
    this.path = join(folder, `${PREFIX}${process.pid}-${randomBytes(4).toString('hex')}.${purpose}`);
    this.descriptor = openSync(this.path, 'wx', mode);
    for (const signal of SIGNALS) process.on(signal, this.onSignal);
  }

  /** Returns once the bytes are on the disk, and read back the same. */
  async fill(pieces: Iterable<Uint8Array>): Promise<void> {
    const written = createHash(DIGEST);
    for (const bytes of pieces) {
      writeFully(this.descriptor, bytes);
      written.update(bytes);
      // The next piece may take long to make, and a signal must not wait for them all.
      await setImmediate();
    }
    await promisify(fsync)(this.descriptor);
    this.close();
    if (!digestOf(this.path).equals(written.digest())) throw new Error('the disk gave back something else');
  }

  dispose(): void {
    for (const signal of SIGNALS) process.off(signal, this.onSignal);
    this.close();
    if (!this.keep) rmSync(this.path, { force: true });
  }

  private close(): void {
    if (!this.open) return;
    this.open = false;
    closeSync(this.descriptor);
  }

  private readonly onSignal = (signal: NodeJS.Signals): void => {
    this.dispose();
    process.kill(process.pid, signal);
  };
}

function digestOf(path: string): Buffer {
  const descriptor = openSync(path, 'r');
  const [hash, buffer] = [createHash(DIGEST), Buffer.allocUnsafe(1 << 16)];
  try {
    for (let count = readSync(descriptor, buffer); count > 0; count = readSync(descriptor, buffer))
      hash.update(buffer.subarray(0, count));
    return hash.digest();
  } finally {
    closeSync(descriptor);
  }
}

/** Removes the `new` files of processes that were killed outright, and so could not. */
export function removeAbandoned(folder: string): void {
  try {
    for (const name of readdirSync(folder)) {
      if (name.startsWith(PREFIX) && name.endsWith('.new') && hasEnded(Number.parseInt(name.slice(PREFIX.length), 10)))
        rmSync(join(folder, name), { force: true });
    }
  } catch {
    // A folder that cannot be listed, or another user's file in it, is no reason to fail a write.
  }
}

function hasEnded(pid: number): boolean {
  try {
    return !process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}
