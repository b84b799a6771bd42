import { type Uri, workspace } from 'vscode';

export type WriteFile = (target: Uri, bytes: Uint8Array) => Thenable<void>;

/** For a virtual or a browser's file system, whose provider answers for the write. */
export const writeThroughEditor: WriteFile = (target, bytes) => workspace.fs.writeFile(target, bytes);
