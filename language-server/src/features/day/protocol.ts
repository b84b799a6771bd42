// The server's commands for the day itself. Only names, so that a client can import it at no cost.

/** Its argument is the document. */
export const NOW_COMMAND = 'polytask.recordNow';
/** Its arguments are the document; optionally a task's name and a step, to be listed first; and whether not to ask. */
export const ENDED_COMMAND = 'polytask.recordEnd';
/** Its arguments are the document, and optionally a resource's name. */
export const DOWN_COMMAND = 'polytask.recordDown';
/** Its argument is the document. */
export const REPAIR_COMMAND = 'polytask.offerRepair';
/** Its arguments are the document and a task's name. */
export const PREVIEW_COMMAND = 'polytask.offerMoves';
/** Its arguments are the document, and optionally a position in the task or template to make samples of. */
export const SAMPLES_COMMAND = 'polytask.addSamples';
