// Compiles an application: its documents, its modules, and what their source says, into one ES module.
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { sortSource } from '../../boot/sources.js';
import { isPath, isTypeScript, statOf } from '../../classes/modules/module-paths.js';
import { contextParts } from '../../defaults.js';
import type { Class } from '../../definitions/document.js';
import { failure, throwIfErrors } from '../../diagnostics/beans-error.js';
import { distinct, note, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Resource } from '../../resources/resource.js';
import type { AnalysisOptions } from '../analysis.js';
import { realFolder } from '../types/generate-types.js';
import { plainPasswordsIn } from '../validate/rules/plain-password.js';
import { writeFileWhole } from '../write-file.js';
import { allWritten, visitAll } from './all-written.js';
import { BeanFiles } from './bean-files.js';
import { embed, refuseSecrets } from './embed.js';
import { HEADER, moduleText } from './module-text.js';
import { obstaclesIn, strayFiles } from './obstacles.js';
import { OutputFolder } from './output-folder.js';
import { errorsOf, tryProfiles } from './profiles.js';
import { addModulesOfStrays, reachableClasses } from './reachable-classes.js';
import { Recorder } from './recorder.js';
import * as resources from './resources.js';
import { storeApplication } from './store-application.js';
import { FixedNames } from './store-files.js';
import { storeModules, type Module } from './store-modules.js';
import { verdictOn } from './verdict.js';

export interface CompileOptions extends Omit<AnalysisOptions, 'classes'> {
  /** The file that the module is for. Its imports start from there. */
  readonly out: string;
  readonly classes?: Readonly<Record<string, string>> | undefined;
  readonly embed?: readonly string[] | undefined;
  readonly allowSecrets?: boolean | undefined;
  /** False makes a module that never runs the application unasked. */
  readonly main?: boolean | undefined;
}

export interface Compiled {
  readonly text: string;
  /** Warnings and notes. */
  readonly diagnostics: readonly Diagnostic[];
}

export async function compile(locations: readonly string[], given: CompileOptions): Promise<Compiled> {
  locations.forEach(requireBeanFile);
  const out = new OutputFolder(realFolder(dirname(resolve(given.out))));
  const recorder = new Recorder();
  const options = { ...given, toolkit: recorder.toolkit };
  const trials = await tryProfiles(locations, options);
  const analyses = trials.map(({ analysis }) => analysis);
  const first = analyses[0]!;
  const searches = [...recorder.searches.values()];
  const searched = searches.flatMap(({ found }) => found);

  const files = new BeanFiles(first);
  const outcomes = [];
  for (const location of locations) outcomes.push(await files.addGiven(location));
  throwIfErrors(outcomes.flatMap(({ faults }) => faults));
  const entries = outcomes.flatMap((each) => each.locations);
  // What `@ImportResource` names.
  const isRead = ({ location }: Resource): boolean => analyses.some((each) => each.files.includes(location));
  await files.add(() => searched.filter(isRead), undefined);

  const written = allWritten(files.all.values());
  const { classes } = contextParts(options).factoryParts();
  await visitAll(written, classes, first.resources);
  await addModulesOfStrays(recorder, classes);
  const modules = await storeModules(recorder.modules, written.registry, out);
  const reached = reachableClasses(recorder, modules);

  const isOutOfReach = (type: Class): boolean =>
    !reached.has(type) && recorder.sources.declarationOf(type, undefined) !== undefined;
  const isInBeanFiles = ({ code, file, line }: Diagnostic): boolean =>
    file === undefined
      ? code === 'missing-resource'
      : files.faults.some((each) => each.file === file && each.line === line);
  const warnings = verdictOn(
    trials.map((trial) => ({
      profiles: trial.profiles,
      findings: [
        ...errorsOf(trial, isInBeanFiles),
        ...obstaclesIn(trial.analysis, isOutOfReach),
        ...strayFiles(trial, files),
      ],
    })),
  );

  const propertyFiles = analyses.flatMap(resources.propertyFilesOf);
  const embedded = embed(analyses, propertyFiles, searched, given);
  const registries = [written.registry, ...analyses.map(({ registry }) => registry)];
  const secrets = registries
    .flatMap((each) => [...plainPasswordsIn(each)])
    .filter(({ file }) => files.all.has(file ?? ''));
  refuseSecrets(secrets, given);

  const names = new FixedNames(trials);
  const findings = { analyses, recorder, entries, files, names, packages: given.classes ?? {}, modules, reached };
  const stored = storeApplication({ ...findings, searches, embedded }, out);
  const isInside = (path: string): boolean => embedded.has(path) || files.all.has(path);
  return {
    text: moduleText(stored, modules, given.main ?? true),
    diagnostics: distinct([
      ...first.diagnostics.filter(({ severity }) => severity === 'warning'),
      ...warnings,
      ...names.diagnostics,
      ...resources.leftOutside(propertyFiles, searches, isInside),
      ...typeScriptNote(modules, given.out),
    ]),
  };
}

/** It replaces only a file that it wrote. */
export function writeCompiled(file: string, text: string, force = false): void {
  const existing = statOf(file)?.isFile() ? readFileSync(file, 'utf8') : undefined;
  if (existing !== text) writeFileWhole(file, text, { force: force || existing?.startsWith(HEADER) });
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
