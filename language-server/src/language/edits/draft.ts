import { Analysis } from '../analysis.js';
import { excerpt } from '../messages/phrases.js';
import { ValueError } from '../value-error.js';
import { applyEdits, type Edit } from './edits.js';

/** Several changes to a text, each worked out on the result of the last, that become one edit. */
export class Draft {
  /** Of the text with the changes so far. */
  analysis: Analysis;
  /** To the first text. */
  edits: readonly Edit[] = [];
  private extraTimes: readonly string[] = [];

  constructor(first: Analysis) {
    this.analysis = first;
  }

  /**
   * The ticks of times that the text may lack. They may need a finer tick, and a change may alter it again, so ticks
   * are good only until the next call of either method.
   * @throws ValueError
   */
  measure(...times: string[]): number[] {
    const fresh = times.filter((time) => !this.extraTimes.includes(time));
    if (fresh.length > 0) {
      const { model, text } = this.analysis;
      const extraTimes = [...this.extraTimes, ...fresh];
      const finer = this.read(text, extraTimes);
      for (const time of fresh) finer.model.scale.ticks(time);
      if (finer.model.scale.unit !== model.scale.unit)
        throw new ValueError(`${excerpt(fresh[fresh.length - 1])} has a unit, and the times of this file have none.`);
      if (finer.model.flaws.length > model.flaws.length)
        throw new ValueError(`${excerpt(fresh[fresh.length - 1])} is too fine to count exactly in this file.`);
      [this.analysis, this.extraTimes] = [finer, extraTimes];
    }
    return times.map((time) => this.analysis.model.scale.ticks(time));
  }

  /** `edits` are to the present text, and have been read back. */
  change(edits: readonly Edit[]): void {
    if (edits.length === 0) return;
    const { text } = this.analysis;
    this.edits = combined(this.edits, text, edits);
    this.analysis = this.read(applyEdits(text, edits), this.extraTimes);
  }

  private read(text: string, extraTimes: readonly string[]): Analysis {
    return new Analysis(text, { previous: this.analysis, extraTimes });
  }
}

/** The edits that do what `first` does, which gives `between`, and then what `second` does to that. */
function combined(first: readonly Edit[], between: string, second: readonly Edit[]): Edit[] {
  let grown = 0;
  const written = first.map(({ start, end, text }) => {
    const [from, growth] = [start + grown, text.length - (end - start)];
    grown += growth;
    return { start: from, end: from + text.length, text, growth };
  });
  const pieces = [...written, ...second].sort((a, b) => a.start - b.start);
  const edits: Edit[] = [];
  grown = 0;
  for (let next = 0; next < pieces.length; ) {
    const [{ start }, before, within] = [pieces[next], grown, [] as Edit[]];
    let end = start;
    for (; next < pieces.length && pieces[next].start <= end; next++) {
      const piece = pieces[next];
      end = Math.max(end, piece.end);
      if ('growth' in piece) grown += piece.growth as number;
      else within.push({ start: piece.start - start, end: piece.end - start, text: piece.text });
    }
    edits.push({ start: start - before, end: end - grown, text: applyEdits(between.slice(start, end), within) });
  }
  return edits;
}
