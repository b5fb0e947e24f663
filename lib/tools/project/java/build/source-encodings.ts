// Reads Java sources in the encoding that their build gives the compiler.
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { diagnosticsOf, failure } from '../../../../core/diagnostics/beans-error.js';
import type { Diagnostic } from '../../../../core/diagnostics/diagnostic.js';
import { DEFAULT_LIMITS } from '../../../../core/diagnostics/limits.js';
import { displayPath } from '../../../../core/diagnostics/render.js';
import { Source } from '../../../../core/diagnostics/source.js';
import { decode } from '../../../../core/resources/decode.js';
import { canonicalEncoding, decodeAs } from '../../../../core/resources/encodings.js';
import { gradleEncoding } from './gradle-encoding.js';
import { isGradleProject } from './gradle-scripts.js';
import { mavenEncoding } from './maven-encoding.js';

interface DeclaredEncoding {
  readonly label: string;
  /** Where it comes from, in words. */
  readonly by: string;
}

export class SourceEncodings {
  readonly #given: DeclaredEncoding | undefined;
  readonly #byFolder = new Map<string, DeclaredEncoding | undefined>();

  constructor(given: string | undefined) {
    this.#given = given === undefined ? undefined : { label: given, by: '--java-encoding' };
    if (given === undefined || canonicalEncoding(given)) return;
    throw failure('invalid-encoding', undefined, {
      message: `the encoding "${given}" of --java-encoding is not known`,
      subject: given,
      hint: 'use a name such as UTF-8, ISO-8859-1, windows-1252, GBK or Shift_JIS',
    });
  }

  /** A file that cannot be decoded is read as well as may be, since most often only its comments suffer. */
  read(file: string): { source: Source; fault?: Diagnostic } {
    if (fs.statSync(file).size > DEFAULT_LIMITS.fileSize) throw new Error('it is too large');
    const bytes = fs.readFileSync(file);
    const declared = this.#given ?? this.#declaredFor(dirname(file));
    const encoding = declared && canonicalEncoding(declared.label);
    try {
      return { source: decode(bytes, file, { encoding: encoding ?? 'utf-8' }) };
    } catch (thrown) {
      const [found] = diagnosticsOf(thrown);
      const cause = declared
        ? `${declared.by} says ${declared.label}${encoding ? '' : ', which is not known'}`
        : 'no pom.xml or Gradle script names an encoding';
      const message = `${found!.message}, so the text of this Java file may be garbled`;
      const hint = `${cause}: give the one that the file has with --java-encoding, such as GBK`;
      const source = new Source(file, decodeAs(bytes, encoding ?? 'utf-8', true)!.replace(/^\ufeff/, ''));
      return { source, fault: { ...found!, severity: 'warning', message, hint } };
    }
  }

  #declaredFor(folder: string): DeclaredEncoding | undefined {
    if (!this.#byFolder.has(folder)) this.#byFolder.set(folder, this.#findFor(folder));
    return this.#byFolder.get(folder);
  }

  /** The nearest build decides, even if it names no encoding. */
  #findFor(folder: string): DeclaredEncoding | undefined {
    const pom = join(folder, 'pom.xml');
    const [isMaven, isGradle] = [fs.existsSync(pom), isGradleProject(folder)];
    if (!isMaven && !isGradle) return dirname(folder) === folder ? undefined : this.#declaredFor(dirname(folder));
    const ofMaven = isMaven ? mavenEncoding(pom) : undefined;
    if (ofMaven) return { label: ofMaven, by: displayPath(pom) };
    const ofGradle = isGradle ? gradleEncoding(folder) : undefined;
    return ofGradle ? { label: ofGradle, by: 'the Gradle build' } : undefined;
  }
}
