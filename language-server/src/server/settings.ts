import { type Connection, DidChangeConfigurationNotification, MessageType } from 'vscode-languageserver';
import { OBJECTIVES, type Objective } from '../scheduling/plan/cost.js';
import type { Client } from './client.js';
import { tell } from './messages.js';
import { type Expected, FLAG, isObject, oneOf } from './params.js';

const SECTION = 'polytask';

const DEFAULTS = {
  /** Seconds for one request that searches. */
  timeLimit: 2,
  plan: { objective: 'delay' as Objective, timeLimit: 10, preview: false },
  inlayHints: { ends: true, maxPostponement: true },
};

export type SettingValues = typeof DEFAULTS;

type Rules<T> = { readonly [Name in keyof T]: T[Name] extends object ? Rules<T[Name]> : Expected };

const SECONDS: Expected = ['a number of seconds above 0', (value) => Number.isFinite(value) && Number(value) > 0];

const RULES: Rules<SettingValues> = {
  timeLimit: SECONDS,
  plan: { objective: oneOf(OBJECTIVES), timeLimit: SECONDS, preview: FLAG },
  inlayHints: { ends: FLAG, maxPostponement: FLAG },
};

/** Milliseconds that requests wait for the client to give its settings. */
const PATIENCE = 1000;

/**
 * The `polytask` section of the editor's settings. What the client sends of its own accord changes the settings that
 * it names. What it answers when asked is its whole section, and is laid over that.
 */
export class Settings {
  private sent = DEFAULTS;
  private current = DEFAULTS;
  /** Counts the questions and changes, so that a late answer cannot undo a newer one. */
  private turn = 0;
  private answered: Promise<unknown> | undefined = undefined;
  private readonly complaints = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly client: Client,
    private readonly onChange: () => void,
  ) {
    connection.onInitialized(() => {
      if (client.registersForSettings)
        connection.client.register(DidChangeConfigurationNotification.type).catch(this.log);
      this.ask();
    });
    connection.onDidChangeConfiguration((params) => {
      const section = params?.settings?.[SECTION];
      if (section === undefined || section === null) return this.ask();
      this.turn++;
      this.answered = undefined;
      this.change(this.read(section, this.current));
      this.sent = overlay(section, this.sent, RULES, SECTION, () => {});
    });
  }

  /** `options` hold the section, or are the section. */
  initialize(options: unknown): void {
    this.sent = this.read(isObject(options) && SECTION in options ? options[SECTION] : options, DEFAULTS);
    this.current = this.sent;
  }

  async values(): Promise<SettingValues> {
    await this.answered;
    return this.current;
  }

  private ask(): void {
    if (!this.client.givesSettings) return;
    const turn = ++this.turn;
    const answer = this.connection.workspace.getConfiguration(SECTION).then((section) => {
      if (turn === this.turn) this.change(this.read(section, this.sent));
    }, this.log);
    this.answered = Promise.race([answer, new Promise((resolve) => setTimeout(resolve, PATIENCE))]);
  }

  private change(values: SettingValues): void {
    const differs = JSON.stringify(values) !== JSON.stringify(this.current);
    this.current = values;
    if (differs) this.onChange();
  }

  private read(section: unknown, base: SettingValues): SettingValues {
    return overlay(section, base, RULES, SECTION, (complaint) => {
      if (!this.complaints.has(complaint)) tell(this.connection, MessageType.Warning, complaint);
      this.complaints.add(complaint);
    });
  }

  private readonly log = (error: unknown): void => this.connection.console.warn(`The settings were not read: ${error}`);
}

/** A value that is missing, null or wrong leaves the one in `base`. */
function overlay<T>(given: unknown, base: T, rule: object, name: string, complain: (text: string) => void): T {
  if (given === undefined || given === null) return base;
  const [description, holds] = Array.isArray(rule) ? (rule as unknown as Expected) : ['a group of settings', isObject];
  if (!holds(given)) {
    complain(`The setting ${name} must be ${description}, so ${JSON.stringify(given)} is ignored.`);
    return base;
  }
  if (!isObject(given) || !isObject(base)) return given as T;
  const fields = Object.entries(rule).map(([key, inner]) => [
    key,
    overlay(given[key], base[key], inner, `${name}.${key}`, complain),
  ]);
  return Object.fromEntries(fields);
}
