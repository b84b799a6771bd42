import { agendaRuns } from '../agenda/runs.js';
import { DEFAULT_RESOURCE } from '../scheduling/model/resource.js';
import type { RunStep, TaskInput } from './input.js';
import type { NamedSchedule } from './named-schedule.js';
import type { AgendaStep } from './result-types.js';

export function writeAgenda(named: NamedSchedule, on: string | undefined): AgendaStep[] {
  const { schedule, table, inputs } = named;
  const runs = agendaRuns(schedule, on === undefined ? on : table.idOf(on, 'the agenda'));
  return runs.map(({ task, step, run, start, end, demands, hasEnded, latestStart }) => {
    const { label } = (inputs[task] as TaskInput).steps[step] as RunStep;
    const taken = demands.filter(({ resource }) => resource !== DEFAULT_RESOURCE);
    return {
      task: named.nameOf(task),
      ...(label !== undefined && { label }),
      run: run + 1,
      start,
      end,
      resources: taken.map(({ resource }) => table.nameOf(resource)),
      units: taken.map(({ amount }) => amount),
      ended: hasEnded,
      ...(latestStart !== undefined && { latestStart }),
    };
  });
}
