// Tells a mistyped bean, key or file from one that may really come from outside the repository.
import { matchesName } from '../../../core/definitions/name-pattern.js';
import type { Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { displayPath } from '../../../core/diagnostics/render.js';
import { isTestContext } from '../../project/java/contexts/applications.js';
import type { JavaProject } from '../../project/java/java-project.js';
import { placeholderConfigurers } from '../queries/configurers.js';
import type { ContextAnalysis } from './analyze-context.js';
import { doubtsAbout, type Doubts } from './doubts.js';
import type { RepositoryNames } from './repository-names.js';
import { oneLetterFrom } from './slips.js';

/** Something that is not found, and that is no fault. */
export interface FromOutside {
  readonly kind: 'bean' | 'property' | 'file';
  readonly name: string;
  /** What may supply it, in words. */
  readonly supplier: string;
  readonly finding: Diagnostic;
}

/** What every context, or every web context, has by itself. */
const BUILT_IN_BEANS =
  /^(servlet(Context|Config)|context(Parameters|Attributes)|request|session|application|beanFactory)$/;
/** These fail only because a placeholder was left standing. */
const CONSEQUENCES = ['invalid-expression', 'invalid-location', 'missing-bean', 'missing-resource', 'unknown-scope'];

export class MissingThings {
  readonly doubts: Doubts;
  readonly #checked: ContextAnalysis;
  readonly #project: JavaProject;
  readonly #names: RepositoryNames;
  readonly #knownBeans: readonly string[];
  #keys: ReadonlySet<string> | undefined;

  constructor(checked: ContextAnalysis, project: JavaProject, names: RepositoryNames, knownBeans: readonly string[]) {
    this.doubts = doubtsAbout(checked);
    this.#checked = checked;
    this.#project = project;
    this.#names = names;
    this.#knownBeans = knownBeans;
  }

  /** The keys of the context's own property files. */
  get keys(): ReadonlySet<string> {
    const { analysis } = this.#checked;
    const sources = [
      ...placeholderConfigurers(analysis).flatMap((each) => each.sources),
      ...analysis.environment.propertySources,
    ];
    const files = sources.filter(({ name }) => !name.startsWith('system'));
    return (this.#keys ??= new Set(files.flatMap((source) => [...(source.getPropertyNames?.() ?? [])])));
  }

  /** Undefined for a finding that is not about something missing, and an empty list for one that is no matter. */
  judge(finding: Diagnostic): Diagnostic | FromOutside | [] | undefined {
    const { code, subject = '', message } = finding;
    const standing = CONSEQUENCES.includes(code) ? /\$\{([^${}:]+)\}/.exec(message)?.[1] : undefined;
    if (standing !== undefined) {
      return this.#key({
        ...finding,
        code: 'unresolved-placeholder',
        subject: standing,
        message: `no property is named "${standing}"`,
      });
    }
    switch (code) {
      case 'missing-bean':
      case 'missing-parent-context':
      case 'unknown-expression-name':
        return this.#bean(finding, subject);
      case 'placeholder-cycle':
        // `url=${url}` asks the build or the deployment for the value.
        return {
          kind: 'property',
          name: /\$\{([^{}]+)\}$/.exec(message)?.[1] ?? subject,
          supplier: 'the deployment',
          finding,
        };
      case 'unresolved-placeholder':
        return this.#key(finding);
      case 'missing-resource':
        return this.#file(finding);
      default:
        return undefined;
    }
  }

  /** Whether the bean or the key that a finding misses is defined nowhere, and is one letter from one that is. */
  isSlip({ code, subject = '' }: Diagnostic): boolean {
    return (code === 'unresolved-placeholder' ? this.#nearKey(subject) : this.#nearBean(subject)) !== undefined;
  }

  #isDefined(name: string): boolean {
    return this.#names.inFiles.has(name) || this.#names.inJava(this.#checked.context.classPath).has(name);
  }

  #nearBean(name: string): string | undefined {
    const { context, analysis } = this.#checked;
    if (this.#isDefined(name)) return undefined;
    const inJava = this.#names.inJava(context.classPath).keys();
    return oneLetterFrom(name, [...analysis.linker.catalog.allNames(), ...this.#names.inFiles, ...inJava]);
  }

  #nearKey(key: string): string | undefined {
    const all = this.#names.keys;
    return this.keys.has(key) || all.has(key) ? undefined : oneLetterFrom(key, this.keys.size > 0 ? this.keys : all);
  }

  #bean(finding: Diagnostic, written: string): Diagnostic | FromOutside | [] {
    const { context, analysis } = this.#checked;
    const { catalog } = analysis.linker;
    const name = catalog.beanName(written);
    const isKnown = this.#knownBeans.some((pattern) => matchesName(pattern, written) || matchesName(pattern, name));
    if (isKnown || BUILT_IN_BEANS.test(name)) return [];
    const outside = (supplier: string): FromOutside => ({ kind: 'bean', name, supplier, finding });
    const inCode = this.#names.codeThatMayDefine(name, context.classPath);
    if (inCode) return outside(inCode);
    const near = this.#nearBean(name);
    if (near !== undefined)
      return {
        ...finding,
        severity: 'error',
        hint: finding.hint?.includes(`"${near}"`) ? finding.hint : `did you mean "${near}"?`,
      };

    const isInferred = context.origin === 'inferred';
    if (this.doubts.aboutNames) return outside(this.doubts.aboutNames);
    if (isInferred && finding.code === 'missing-parent-context') return outside('a parent context');
    if (isTestContext(context) && this.#isDefined(name)) return outside('the code of the test');
    if (isInferred && finding.code === 'unknown-expression-name')
      return outside('a scope or another expression language');
    const home = this.#project.outlines
      .filter(({ defines }) => defines.has(name))
      .sort((a, b) => a.files.size - b.files.size)[0];
    const isVisible = home && context.classPath.parts.includes(this.#project.modules.partOf(home.file));
    if (isInferred && isVisible && !analysis.files.includes(home.file)) return outside(displayPath(home.file));
    const stated = `if it comes from outside, add it to "knownBeans" in beanwire.json`;
    const hint = home
      ? `${displayPath(home.file)} defines it, but is no part of the context "${context.name}"`
      : (finding.hint ?? stated);
    return { ...finding, severity: 'error', hint };
  }

  /** A deployment may set any key, so only a slip is a fault. */
  #key(finding: Diagnostic): Diagnostic | FromOutside | [] {
    const { subject: key = '' } = finding;
    const { context, analysis } = this.#checked;
    if (this.keys.has(key)) {
      if (context.origin === 'inferred' || analysis.registry.profileUses.length > 0) return [];
      const hint = 'another configurer has it, but an earlier one fails first unless it ignores unresolvable keys';
      return { ...finding, severity: 'warning', hint };
    }
    const near = this.#nearKey(key);
    if (near !== undefined) return { ...finding, severity: 'error', hint: `did you mean "${near}"?` };
    return { kind: 'property', name: key, supplier: 'the deployment', finding };
  }

  /** A file may be in a jar or on a server, unless the repository shows where it was meant to be. */
  #file(finding: Diagnostic): Diagnostic | FromOutside {
    const { subject = '', hint = '', excerpt, severity } = finding;
    const { context } = this.#checked;
    const { modules, root } = this.#project;
    const path = /"([^"]+)" was looked for/.exec(hint)?.[1];
    const line = excerpt?.text ?? '';
    const isImport = /<(\w+:)?import\b|@ImportResource/.test(line) || !/\.(properties|ya?ml)\b/.test(subject);
    const isOnServer = /\bfile:/.test(line) || /^file:|[$#]\{/.test(subject);
    const elsewhere =
      path === undefined ? [] : this.#names.filesAt(path).filter((file) => !modules.partOf(file).isTest);
    const isSlip =
      hint.startsWith('did you mean') &&
      !this.#project.files.includes(subject) &&
      (isImport || isOneLetter(subject, hint));
    const isRelative =
      isImport &&
      !/classpath\*?:|["\s]\w+:/.test(subject + line.replace(/<\w+:/, '<')) &&
      (subject.startsWith(root) || subject.startsWith('/WEB-INF'));
    const isInOtherModule =
      isImport && elsewhere.some((file) => !context.classPath.parts.includes(modules.partOf(file)));
    if (severity === 'error' && !isOnServer && (isSlip || isRelative || isInOtherModule)) {
      return isInOtherModule
        ? { ...finding, hint: `${displayPath(elsewhere[0]!)} is in a module that this one does not depend on` }
        : finding;
    }
    return { kind: 'file', name: path ?? displayPath(subject), supplier: 'a library or the deployment', finding };
  }
}

function isOneLetter(file: string, hint: string): boolean {
  return oneLetterFrom(file.split(/[\\/:]/).at(-1)!, [hint.split('"')[1]!]) !== undefined;
}
