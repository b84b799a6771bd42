import { ErrorCodes, ResponseError } from 'vscode-languageserver';
import { list } from '../language/messages/phrases.js';

/** What a value from the client must be: in words, and as a test. */
export type Expected = readonly [description: string, holds: (value: unknown) => boolean];

export type Shape = Readonly<Record<string, Expected>>;

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

export const TEXT: Expected = ['a string', (value) => typeof value === 'string'];
export const FLAG: Expected = ['true or false', (value) => typeof value === 'boolean'];
export const INTEGER: Expected = ['an integer', Number.isInteger];
export const COUNT: Expected = ['a whole number', (value) => Number.isInteger(value) && Number(value) >= 0];
export const POSITION = objectWith({ line: COUNT, character: COUNT });
export const RANGE = objectWith({ start: POSITION, end: POSITION });
export const DOCUMENT = objectWith({ uri: TEXT });
export const PROGRESS_TOKEN: Expected = ['a progress token', (value) => TEXT[1](value) || Number.isInteger(value)];

export function objectWith(shape: Shape): Expected {
  const fields = Object.entries(shape);
  return [
    `{ ${fields.map(([name, [description]]) => `${name}: ${description}`).join(', ')} }`,
    (value) => isObject(value) && fields.every(([name, [, holds]]) => holds(value[name])),
  ];
}

export function listOf([description, holds]: Expected): Expected {
  return [`a list, each item ${description}`, (value) => Array.isArray(value) && value.every(holds)];
}

export function oneOf(choices: readonly string[]): Expected {
  return [list(choices, 'or', Infinity), (value) => choices.some((choice) => choice === value)];
}

export function optional([description, holds]: Expected): Expected {
  return [`${description}, if given`, (value) => value === undefined || value === null || holds(value)];
}

/** Refuses a request, with the name of the first field that is wrong. */
export function expectParams(subject: string, params: unknown, shape: Shape): void {
  for (const [name, [description, holds]] of Object.entries(shape)) {
    if (!holds(isObject(params) ? params[name] : undefined))
      throw invalidParams(`${subject}: \`${name}\` must be ${description}.`);
  }
}

export function invalidParams(message: string): ResponseError {
  return new ResponseError(ErrorCodes.InvalidParams, message);
}
