// The parser and the resolver are loaded when first needed. Each has a native part, in a package for each platform.
import { createRequire } from 'node:module';
import type * as OxcParser from 'oxc-parser';
import type * as OxcResolver from 'oxc-resolver';
import { failure } from '../../diagnostics/beans-error.js';
import { nodeGlobal } from './test-sandbox.js';

interface NativePackages {
  'oxc-parser': typeof OxcParser;
  'oxc-resolver': typeof OxcResolver;
}

export function nativePackage<Name extends keyof NativePackages>(name: Name): NativePackages[Name] {
  try {
    // Only Node's own `require` can load an ES module, and a test runner may have replaced it.
    const { createRequire } = nodeGlobal().process.getBuiltinModule('node:module');
    return createRequire(import.meta.url)(name) as NativePackages[Name];
  } catch (cause) {
    if (!/native binding/i.test(String(cause))) throw cause;
    const { version, optionalDependencies } = createRequire(import.meta.url)(`${name}/package.json`) as {
      version: string;
      optionalDependencies: object;
    };
    const { header } = process.report.getReport() as { header: { glibcVersionRuntime?: string } };
    const libc = process.platform !== 'linux' ? '' : header.glibcVersionRuntime ? '-gnu' : '-musl';
    const platform = `${process.platform}-${process.arch}${libc}`;
    const binding = Object.keys(optionalDependencies).find((each) => each.includes(`binding-${platform}`));
    const message = `${name}, which reads your classes, lacks its native binding for ${platform}`;
    const missing = binding ?? `@${name}/binding-wasm32-wasi`;
    const hint = `run "npm install ${missing}@${version}", or install again on this platform without --omit=optional`;
    throw failure('class-load-failed', undefined, { message, subject: name, hint }, { cause });
  }
}
