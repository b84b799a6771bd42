import { percent } from '../support/table.js';
import { countProved, countUnplanned, gapOf, type Match, meanGap } from './result.js';

export interface Target {
  readonly text: string;
  /** What falls short of it: nothing if it is met. */
  readonly misses: (matches: readonly Match[]) => string[];
  readonly needsPeer?: boolean;
}

function ofEach(text: string, miss: (match: Match) => string | false): Target {
  const misses = (matches: readonly Match[]) =>
    matches.flatMap((match) => {
      const how = miss(match);
      return how === false ? [] : [`${match.instance.name} (${how})`];
    });
  return { text, misses };
}

const above = (value: number, most = Infinity) => value > most && `${value} against ${most}`;

export const NO_VALUE_LOST = ofEach('every published value reached', ({ instance, polytask }) =>
  above(polytask.value, instance.reference),
);

export const NEVER_LONGER: Target = {
  ...ofEach("never longer than the peer's", ({ polytask, peer }) => above(polytask.value, peer?.value)),
  needsPeer: true,
};

export const NEAR_BEST_KNOWN = ofEach('within 1% of the best known up to 100 jobs, and 2% above', (match) => {
  const jobs = match.instance.text.match(/^task /gm)?.length ?? 0;
  return gapOf(match) > (jobs <= 100 ? 0.01 : 0.02) && percent(gapOf(match));
});

export const PROVED_IN_TWO_SECONDS = ofEach('proved in 2 s', ({ polytask: { proved, seconds } }) =>
  proved ? seconds > 2 && `${seconds.toFixed(1)} s` : 'not proved',
);

export const SMALLER_GAP: Target = {
  text: "a smaller mean gap than the peer's, or none",
  needsPeer: true,
  misses(matches) {
    const [ours, theirs] = [meanGap(matches), meanGap(matches, 'peer')];
    if (countUnplanned(matches) > countUnplanned(matches, 'peer')) return ['fewer plans found'];
    return ours < theirs || (ours === theirs && ours <= 0) ? [] : [`${percent(ours)} against ${percent(theirs)}`];
  },
};

export const AS_MANY_PROVED: Target = {
  text: 'as many proved as the peer',
  needsPeer: true,
  misses(matches) {
    const [ours, theirs] = [countProved(matches), countProved(matches, 'peer')];
    return ours >= theirs ? [] : [`${ours} against ${theirs}`];
  },
};
