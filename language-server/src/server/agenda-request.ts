/** From `AgendaParams` to an `AgendaPage`, or null for a document that is not open. */
export const AGENDA_REQUEST = 'polytask/agenda';

export interface AgendaParams {
  readonly uri: string;
  readonly title: string;
  /** A resource's name, or null for everyone. Without it the user is asked. */
  readonly on?: string | null;
}

export interface AgendaPage {
  readonly on: string | null;
  readonly html: string;
}
