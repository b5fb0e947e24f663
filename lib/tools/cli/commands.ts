import type { Command } from 'commander';
import { defineCompile } from './compile.js';
import { defineConvert } from './convert.js';
import { defineExplain } from './explain.js';
import { defineGraph } from './graph.js';
import { defineInit } from './init.js';
import { defineMigrate } from './migrate.js';
import { defineOpenApi } from './openapi.js';
import { defineRun } from './run.js';
import { defineTypes } from './types.js';
import { defineValidate } from './validate.js';

/** Each declares its flags here, and imports what does its work only when it is run. */
export const COMMANDS: readonly ((program: Command) => void)[] = [
  defineRun,
  defineValidate,
  defineGraph,
  defineExplain,
  defineConvert,
  defineMigrate,
  defineTypes,
  defineOpenApi,
  defineCompile,
  defineInit,
];
