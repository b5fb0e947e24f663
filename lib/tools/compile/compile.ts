// Compiles an application: its documents, its modules, and what their source says, into one ES module.
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { sortSource } from '../../boot/sources.js';
import { isPath, isTypeScript, statOf } from '../../classes/modules/module-paths.js';
import type { StoredApplication } from '../../compiled/format.js';
import { contextParts } from '../../defaults.js';
import type { Class } from '../../definitions/document.js';
import { failure, throwIfErrors } from '../../diagnostics/beans-error.js';
import { distinct, error, locationOf, note, warning, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { displayPath } from '../../diagnostics/render.js';
import type { Resource } from '../../resources/resource.js';
import type { Analysis, AnalysisOptions } from '../analysis.js';
import { realFolder } from '../types/generate-types.js';
import { plainPasswordsIn } from '../validate/rules/plain-password.js';
import { writeFileWhole } from '../write-file.js';
import { allWritten, visitAll } from './all-written.js';
import { BeanFiles } from './bean-files.js';
import { HEADER, moduleText } from './module-text.js';
import { isAutoConfigured, obstaclesIn } from './obstacles.js';
import { OutputFolder } from './output-folder.js';
import { errorsOf, tryProfiles, type Trial } from './profiles.js';
import { addModulesOfStrays, reachableClasses } from './reachable-classes.js';
import { Recorder } from './recorder.js';
import { FixedNames, storeFile } from './store-files.js';
import { storeModules, type Module } from './store-modules.js';
import * as resources from './store-resources.js';
import { storeTypes } from './store-types.js';
import { verdictOn } from './verdict.js';

export interface CompileOptions extends Omit<AnalysisOptions, 'classes'> {
  /** The file that the module is for. Its imports start from there. */
  readonly out: string;
  readonly classes?: AnalysisOptions['classes'] & object;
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

  const files = new BeanFiles(first);
  const entries = [];
  for (const location of locations) entries.push(await files.addGiven(location));
  throwIfErrors(entries.flatMap(({ faults }) => faults));
  // What `@ImportResource` names.
  const isRead = ({ location }: Resource): boolean => analyses.some((each) => each.files.includes(location));
  await files.add(() => searches.flatMap(({ found }) => found.filter(isRead)), undefined);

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
  const embedded = embed(
    analyses,
    propertyFiles,
    searches.flatMap(({ found }) => found),
    given,
  );
  const secrets = [written.registry, ...analyses.map(({ registry }) => registry)].flatMap((each) => [
    ...plainPasswordsIn(each),
  ]);
  refuseSecrets(
    secrets.filter(({ file }) => files.all.has(file ?? '')),
    given,
  );

  const names = new FixedNames(trials);
  const indexes = new Map([...reached.keys()].map((value, index) => [value, index]));
  const isInside = (path: string): boolean => embedded.has(path) || files.all.has(path);
  const storeFrom = (from: string | undefined): string | null => (from === undefined ? null : out.store(from));
  const stored: StoredApplication = {
    entries: entries.flatMap((each) => each.locations).map((each) => out.store(each)),
    files: Array.from(files.all.values(), (file) => storeFile(file, names, out)),
    classpath: first.resources.classpath.map((each) => out.store(each)),
    packages: Object.entries(given.classes ?? {}).map(([name, path]) => [name, storePackage(path as string, out)]),
    modules: modules.map((each) => each.stored),
    scans: distinctBy(
      recorder.scans.map(({ at, base, found }) => ({
        at: out.storeLocation(locationOf(at)),
        base: out.store(base),
        found: found
          .filter(({ type }) => indexes.has(type))
          .map((it) => [indexes.get(it.type)!, it.qualifiedName] as const),
      })),
    ),
    installed: Array.from(recorder.installed.values(), ({ name, from, isThere }) => [name, storeFrom(from), isThere]),
    embedded: Array.from(embedded, ([path, file]) => [out.store(path), Buffer.from(file.bytes()).toString('base64')]),
    searches: searches
      .filter(({ found }) => found.length > 0 && found.every(({ location }) => isInside(location)))
      .map(({ location, from, found }) => [location, storeFrom(from), found.map((each) => out.store(each.location))]),
    configFiles: commonConfigFiles(
      analyses,
      searches.flatMap(({ found }) => found),
    ).map((each) => out.store(each)),
    autoConfiguration: analyses.some(isAutoConfigured),
    ...storeTypes(reached, recorder, out),
  };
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

/** A profile's properties may point an import elsewhere. */
function strayFiles({ analysis, profiles }: Trial, files: BeanFiles): Diagnostic[] {
  const isFaulty = (path: string): boolean => files.faults.some(({ file }) => file === path);
  return analysis.files
    .filter((path) => !files.all.has(path) && !isFaulty(path) && !isAutoConfigured(analysis))
    .map((path) =>
      warning('not-compilable', undefined, {
        message: `imports are fixed when compiling, so the profile ${profiles.join(', ')} will not read ${displayPath(path)}`,
        subject: path,
        hint: 'import it from a group of that profile',
      }),
    );
}

function embed(
  analyses: readonly Analysis[],
  propertyFiles: readonly string[],
  searched: readonly Resource[],
  given: CompileOptions,
): Map<string, Resource> {
  const faults: Diagnostic[] = [];
  const asked = resources.filesToEmbed(given.embed ?? [], analyses[0]!, faults);
  const configFiles = analyses.flatMap((each) => commonConfigFiles([each], searched));
  for (const { location } of asked.filter((each) => configFiles.includes(each.location))) {
    const message = `${displayPath(location)} cannot be embedded: a run looks for it before it has any resources`;
    faults.push(error('not-compilable', undefined, { message, subject: location, hint: 'ship it beside the program' }));
  }
  throwIfErrors(faults);
  refuseSecrets(asked.flatMap(resources.secretsIn), given);
  const bundles = analyses.flatMap(resources.messageBundlesOf).filter((each) => !propertyFiles.includes(each.location));
  return new Map([...bundles, ...asked].map((each) => [each.location, each]));
}

/** Those that a run finds by itself, under every set of profiles. */
function commonConfigFiles(analyses: readonly Analysis[], searched: readonly Resource[]): string[] {
  const [first = [], ...others] = analyses.map(resources.configFilesOf);
  const isNamed = (file: string): boolean => searched.some(({ location }) => location === file);
  return first.filter((file) => !isNamed(file) && others.every((each) => each.includes(file)));
}

function refuseSecrets(secrets: readonly Diagnostic[], { allowSecrets }: CompileOptions): void {
  const hint = 'it would be in the compiled module: write a placeholder with no default, or pass --allow-secrets';
  if (!allowSecrets) throwIfErrors(secrets.map((each) => ({ ...each, severity: 'error', hint })));
}

function storePackage(path: string, out: OutputFolder): string {
  return isPath(path) || statOf(path) ? out.store(resolve(path)) : path;
}

function typeScriptNote(modules: readonly Module[], out: string): Diagnostic[] {
  if (!modules.some(({ file, specifier }) => specifier !== undefined && isTypeScript(file))) return [];
  const hint = `bundle it, or start it with "node --import tsx ${out}"`;
  return [note('not-compilable', undefined, { message: `${out} imports TypeScript`, hint })];
}

function distinctBy<Item>(items: readonly Item[]): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}
