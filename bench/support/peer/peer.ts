// Native OR-Tools CP-SAT, in one long-lived Python process. Its models are in bench/peer/.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import type { Outcome } from '../../../language-server/src/scheduling/insert/outcome.js';
import type { Problem } from '../../../language-server/src/scheduling/model/problem.js';
import type { Solution } from '../../../language-server/src/scheduling/model/solution.js';
import { type EncodedSolution, Encoding, type Goal } from './encode.js';
import { peerPython } from './environment.js';

export const PEER_CHOICES = ['default', 'tuned', 'both', 'none'] as const;

export type PeerChoice = (typeof PEER_CHOICES)[number];
export type Setting = 'default' | 'tuned';

export interface Question {
  /** `prove` and `improve` both insert or repair: one for the soonest proof, and one for the best within the limit. */
  readonly work: 'plan' | 'prove' | 'improve';
  readonly goal: Goal;
  readonly problem: Problem;
  /** A legal solution to start from, which is the answer unless a better one is found. */
  readonly given?: Solution;
  readonly seconds: number;
}

export interface Answer {
  readonly status: Outcome['status'];
  /** It has not been checked. */
  readonly solution?: Solution;
  /** On the makespan or the delay, in ticks. */
  readonly bound?: number;
  /** By the peer's own clock: building its models and solving them. */
  readonly seconds: number;
}

export interface Peer {
  /** With its version and settings, for the title of a table. */
  readonly name: string;
  readonly settings: readonly Setting[];
  solve(question: Question, setting: Setting): Promise<Answer>;
  close(): void;
}

export async function startPeer(choice: PeerChoice): Promise<Peer | undefined> {
  if (choice === 'none') return undefined;
  const cwd = fileURLToPath(new URL('../..', import.meta.url));
  const child = spawn(peerPython(), ['-B', '-m', 'peer'], { cwd, stdio: ['pipe', 'pipe', 'inherit'] });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const read = async () => {
    const { done, value } = await lines.next();
    if (done) throw new Error('The peer ended without an answer.');
    return JSON.parse(value);
  };
  const { version } = await read();
  return {
    name: `OR-Tools CP-SAT ${version.split('.', 2).join('.')} (${choice === 'both' ? 'the better of default and tuned' : choice} settings)`,
    settings: choice === 'both' ? ['tuned', 'default'] : [choice],
    async solve({ work, goal, problem, given, seconds }, setting) {
      const encoding = new Encoding(problem);
      child.stdin.write(`${JSON.stringify({ work, setting, seconds, problem: encoding.encode(goal, given) })}\n`);
      const reply: Pick<Answer, 'status' | 'seconds'> & { bound: number | null; solution?: EncodedSolution } =
        await read();
      return { ...reply, bound: reply.bound ?? undefined, solution: reply.solution && encoding.decode(reply.solution) };
    },
    close: () => void child.stdin.end(),
  };
}
