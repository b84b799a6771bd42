import { test } from 'vitest';
import { checkAction, checkNotOffered } from '../../support/editor.js';

test('corrects a misspelt resource', () =>
  checkAction(
    'Change to washer',
    'resource washer task a { run 1 on <|>wahser }',
    'resource washer task a { run 1 on washer }',
  ));

test('corrects a misspelt template', () =>
  checkAction(
    'Change to elisa',
    'template elisa { run 1 } task a uses <|>Elisa',
    'template elisa { run 1 } task a uses elisa',
  ));

test('declares a resource', () =>
  checkAction(
    'Declare the resource oven',
    'unit h\r\ntask a { run 1 on <|>oven }',
    'unit h\r\nresource oven\r\ntask a { run 1 on oven }',
  ));

test('is not offered on a declared name', () =>
  checkNotOffered('Declare', 'resource oven task a { run 1 on <|>oven }'));

test('corrects a misspelt task in a link', () =>
  checkAction(
    'Change to thaw',
    'task thaw { run 1 } task a after <|>thwa { run 1 }',
    'task thaw { run 1 } task a after thaw { run 1 }',
  ));
