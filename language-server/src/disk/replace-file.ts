import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, isAbsolute, sep } from 'node:path';
import { removeAbandoned, SpareFile } from './spare-file.js';
import { codeOf, writeFully } from './write-fully.js';

/** What a folder or a file answers when it allows writing, but no new file in the old one's place. */
const NO_RENAME = ['EACCES', 'EPERM', 'EROFS', 'EBUSY', 'EXDEV', 'EINVAL', 'ENOTSUP'];

/** Content that is made as it is written, so that it is never all in memory. It may be asked for twice. */
type Pieces = () => Iterable<Uint8Array>;

/**
 * Gives a file new content, whole or not at all, and keeps all else about it: owner, group, permissions and links.
 * Libraries for this rename in every case, which replaces a pipe and splits hard links, and miss a short write.
 */
export async function replaceFile(path: string, content: Uint8Array | Pieces): Promise<void> {
  const pieces = content instanceof Uint8Array ? () => [content] : content;
  const whole = (): Uint8Array => Buffer.concat([...pieces()]);
  const old = fs.statSync(path, { throwIfNoEntry: false });
  if (old !== undefined && !old.isFile()) return using(path, 'w', (descriptor) => writeFully(descriptor, whole()));
  const target = old === undefined ? endOfLinks(path) : fs.realpathSync.native(path);
  removeAbandoned(dirname(target));
  if (old === undefined) return renameOver(target, pieces);
  // A rename needs no right to write to the file, so a read-only one must be asked.
  fs.accessSync(target, fs.constants.W_OK);
  if (old.nlink > 1) return overwrite(target, whole());
  try {
    await renameOver(target, pieces, old);
  } catch (error) {
    if (!refusesRename(error)) throw error;
    await overwrite(target, whole());
  }
}

function refusesRename(error: unknown): boolean {
  return NO_RENAME.includes(codeOf(error) ?? '');
}

/** Where a link that leads to nothing yet would have the file. Paths are not tidied: `..` may follow a linked folder. */
function endOfLinks(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  const next = fs.readlinkSync(path);
  return endOfLinks(isAbsolute(next) ? next : fs.realpathSync.native(dirname(path)) + sep + next);
}

async function renameOver(target: string, pieces: Pieces, old?: fs.Stats): Promise<void> {
  const spare = new SpareFile(fs.realpathSync.native(dirname(target)), 'new', old === undefined ? 0o666 : 0o600);
  try {
    if (old !== undefined) {
      const { uid, gid } = fs.fstatSync(spare.descriptor);
      if (uid !== old.uid || gid !== old.gid) fs.fchownSync(spare.descriptor, old.uid, old.gid);
      fs.fchmodSync(spare.descriptor, old.mode);
    }
    await spare.fill(pieces());
    fs.renameSync(spare.path, target);
  } finally {
    spare.dispose();
  }
}

/** Writes into the file itself, with a copy of its old content on the disk until the new is there. */
async function overwrite(target: string, bytes: Uint8Array): Promise<void> {
  const before = fs.readFileSync(target);
  const copy = spareBeside(target);
  try {
    await copy.fill([before]);
    // Nothing is awaited from here on, so no signal that can be caught comes between the steps.
    using(target, 'r+', (descriptor) => {
      let changed = 0;
      try {
        writeFully(descriptor, bytes, 0, (count) => (changed = count));
        fs.ftruncateSync(descriptor, bytes.length);
        changed = Infinity;
        fs.fsyncSync(descriptor);
      } catch (error) {
        restore(descriptor, before, changed, copy);
        throw error;
      }
    });
  } finally {
    copy.dispose();
  }
}

function spareBeside(target: string): SpareFile {
  try {
    return new SpareFile(dirname(target), 'old', 0o600);
  } catch (error) {
    if (!refusesRename(error)) throw error;
    return new SpareFile(tmpdir(), 'old', 0o600);
  }
}

function restore(descriptor: number, before: Uint8Array, changed: number, copy: SpareFile): void {
  try {
    fs.ftruncateSync(descriptor, before.length);
    writeFully(descriptor, before.subarray(0, changed), 0);
    fs.fsyncSync(descriptor);
  } catch {
    copy.keep = true;
    throw new Error(`the disk failed halfway. The old content is in ${copy.path}`);
  }
}

function using(path: string, flags: string, action: (descriptor: number) => void): void {
  const descriptor = fs.openSync(path, flags);
  try {
    action(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}
