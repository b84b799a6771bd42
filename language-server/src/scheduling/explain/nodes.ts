import type { TaskId } from '../model/task.js';
import type { PartGraph } from './part-graph.js';

/** The parts of a graph numbered in a row, task by task, for algorithms that cover all of it. */
export class Nodes {
  readonly count: number;
  /** By task, its first node. */
  private readonly firsts: Int32Array;
  /** By node. */
  private readonly tasks: Int32Array;

  constructor(readonly graph: PartGraph) {
    const { tasks } = graph.schedule;
    this.firsts = new Int32Array(tasks.length + 1);
    for (let id = 0; id < tasks.length; id++) this.firsts[id + 1] = this.firsts[id] + tasks[id].parts.length;
    this.count = this.firsts[tasks.length];
    this.tasks = new Int32Array(this.count);
    for (let node = 0, id = 0; node < this.count; node++) this.tasks[node] = node < this.firsts[id + 1] ? id : ++id;
  }

  of(id: TaskId, part: number): number {
    return this.firsts[id] + part;
  }

  task(node: number): TaskId {
    return this.tasks[node];
  }

  part(node: number): number {
    return node - this.firsts[this.tasks[node]];
  }

  /** Visits the arcs into a node. */
  forEachTail(head: number, visit: (tail: number, head: number, gap: number) => void): void {
    const { graph } = this;
    if (!graph.schedule.isPaperModel) {
      for (const arc of graph.arcsInto(this.task(head), this.part(head)))
        visit(this.of(arc.from, arc.fromPart), head, arc.gap);
      return;
    }
    // In the paper's model a node is a task and the lanes are the arcs, which spares a large file making any.
    for (const { previous, start } of graph.schedule.slots[head]) {
      if (previous !== undefined) visit(previous.task, head, Math.max(0, start - previous.end));
    }
  }
}
