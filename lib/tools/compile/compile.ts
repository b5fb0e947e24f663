// Compiles an application: its documents, its modules, and what their source says, into one ES module.
import { dirname, resolve } from 'node:path';
import { sortSource } from '../../assembly/application/sources.js';
import { contextParts } from '../../assembly/defaults.js';
import { loadExtensions } from '../../assembly/user-extensions.js';
import { isPath, isTypeScript } from '../../core/classes/modules/module-paths.js';
import type { Class } from '../../core/definitions/document.js';
import { failure, throwIfErrors } from '../../core/diagnostics/beans-error.js';
import { distinct, note, type Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { realFolder } from '../types/generate-types.js';
import { writeFileWhole } from '../write-file.js';
import { allWritten, visitAll } from './all-written.js';
import { embed, refuseSecrets } from './embed.js';
import { Inventory } from './inventory.js';
import { HEADER, moduleText } from './module-text.js';
import type { CompileOptions } from './options.js';
import { OutputFolder } from './output-folder.js';
import { addModulesOfStrays, reachableClasses } from './reachable-classes.js';
import { Recorder } from './recorder.js';
import { leftOutside } from './resources.js';
import { storeApplication } from './store-application.js';
import { specifierFor, storeModules, type Module } from './store-modules.js';
import type { Definition, Value } from '../../core/definitions/definition.js';
import { givenValueOf, isChained } from '../../core/definitions/given.js';
import { someValueOf } from '../../core/definitions/walk.js';
import { allDefinitions } from '../analysis/definitions.js';

export interface CompileResult {
  readonly text: string;
  /** The files that it was made from. */
  readonly inputs: readonly string[];
  /** Warnings and notes. */
  readonly diagnostics: readonly Diagnostic[];
}

export async function compile(locations: readonly string[], given: CompileOptions): Promise<CompileResult> {
  locations.forEach(requireBeanFile);
  const out = new OutputFolder(realFolder(dirname(resolve(given.out))));
  const own = await loadExtensions(given, locations[0]);
  const recorder = new Recorder();
  const inventory = await Inventory.of(locations, given, recorder);
  const { first, files, searches } = inventory;

  const written = allWritten(files.all.values());
  const { classes } = contextParts({ ...given, extensions: own.extensions, toolkit: recorder.toolkit }).factoryParts();
  await visitAll(written, classes, first.resources);
  await addModulesOfStrays(recorder, classes);
  const modules = await storeModules(recorder.modules, written.registry, out, first.environment.secrets.mask());
  const reached = reachableClasses(recorder, modules);

  const warnings = inventory.findings.warnings();
  const isOutOfReach = (type: Class): boolean =>
    !reached.has(type) && recorder.sources.declarationOf(type, undefined) !== undefined;
  throwIfErrors([...inventory.classesGivenByCode].flatMap(([type, fault]) => (isOutOfReach(type) ? [fault] : [])));

  const embedded = embed(inventory, given);
  inventory.addPasswordsIn(written.registry);
  refuseSecrets(inventory.passwords, given);

  const stored = storeApplication(
    { inventory, recorder, packages: given.classes ?? {}, modules, reached, embedded },
    out,
  );
  const isInside = (path: string): boolean => embedded.has(path) || files.all.has(path);
  const extensions = own.modules.map((each) => specifierFor(each.file, [each], out));
  return {
    text: moduleText(
      stored,
      modules,
      extensions,
      given.main ?? true,
      allDefinitions(written.registry).some(isBeyondFormat1),
    ),
    inputs: [
      ...files.all.keys(),
      ...embedded.keys(),
      ...inventory.propertyFiles,
      ...[...modules, ...own.modules].map(({ file }) => file),
    ],
    diagnostics: distinct([
      ...warnings,
      ...inventory.names.diagnostics,
      ...leftOutside([...inventory.propertyFiles], searches, isInside),
      ...typeScriptNote(modules, given.out),
    ]),
  };
}

/** It replaces only a file that it wrote. */
export function writeCompiled(file: string, { text, inputs }: CompileResult, force = false): void {
  writeFileWhole(file, text, { force, inputs, isOwn: (old) => old.startsWith(HEADER) });
}

function requireBeanFile(location: string): void {
  if (sortSource(location).kind === 'file') return;
  throw failure('not-compilable', undefined, {
    message: `${location} is no bean file`,
    subject: location,
    hint: `compile a beans.yaml that says "scan: ${isPath(location) ? '' : './'}${location}"`,
  });
}

function typeScriptNote(modules: readonly Module[], out: string): Diagnostic[] {
  if (!modules.some(({ file, specifier }) => specifier !== undefined && isTypeScript(file))) return [];
  const hint = `bundle it, or start it with "node --import tsx ${out}"`;
  return [note('needed-at-start', undefined, { message: `${out} imports TypeScript`, hint })];
}

/** A runtime that knows only the first format would pass over these, and wire something else. */
function isBeyondFormat1(definition: Definition): boolean {
  const isGiven = (value: Value): boolean => value.kind === 'export' || (value.kind === 'ref' && !!value.method);
  return !!givenValueOf(definition) || isChained(definition) || someValueOf(definition, isGiven);
}
