import { abridged } from '../../../core/diagnostics/render.js';
import type { Analysis } from '../../analysis.js';
import { endsReading } from '../verdict/skipped-checks.js';
import { sourceOf } from '../../project/source-of.js';
import { softened, type Circumstances, type Adjustment } from './exemption.js';

const XML_NAMES = /<(?:[\w.-]+:)?bean\s[^<>]*?\bname\s*=\s*["']([^"']+)/g;
const ID_OR_ALIAS = /\b(?:id|alias)["']?\s*[=:]\s*["']?([^"'\s,}>]+)/g;
const KEY_OF_A_MAP = /^[ \t]*["']?([^\s"':<]+)["']?:[ \t]*(?:\{|$)/gm;

/** A bean that stands in a file but was not registered is not missing: the fault, if any, is in why it was not read. */
export function unreadBeans(analysis: Analysis, { hasChosenProfiles }: Circumstances): Adjustment {
  const { diagnostics, files, registry, resources, classesWereUsed } = analysis;
  if (!diagnostics.some(({ code }) => code === 'missing-bean')) return (finding) => finding;

  const brokenFiles = new Set(diagnostics.filter(endsReading).map(({ file }) => file));
  const inBrokenFiles = namesDefinedIn(
    files.filter((file) => brokenFiles.has(file)),
    resources,
  );
  const inactive = registry.profileUses.filter(({ isActive }) => !isActive);
  const inInactiveParts = namesDefinedIn(
    inactive.flatMap(({ at }) => at?.source.file ?? []),
    resources,
  );
  const profiles = abridged([...new Set(inactive.map(({ expression }) => `"${expression}"`))]).join(', ');
  const hint = `it is defined only under a profile that is not active (of ${profiles})`;

  return (finding) => {
    const { code, subject = '' } = finding;
    if (code !== 'missing-bean') return finding;
    if (inBrokenFiles.has(subject)) return [];
    if (!inInactiveParts.has(subject)) return finding;
    // A Java application names its profiles in web.xml or at its launch, where no check sees them.
    if (hasChosenProfiles || classesWereUsed) return { ...finding, hint };
    return softened({ ...finding, hint }, `${hint}: pass --profile or --all-profiles`);
  };
}

function namesDefinedIn(files: readonly string[], resources: Analysis['resources']): Set<string> {
  const texts = [...new Set(files)].map(
    (file) => sourceOf(file, resources)?.text.replace(/<!--[^]*?(-->|$)/g, '') ?? '',
  );
  const matches = texts.flatMap((text) =>
    [XML_NAMES, ID_OR_ALIAS, KEY_OF_A_MAP].flatMap((each) => [...text.matchAll(each)]),
  );
  return new Set(matches.flatMap(([, names]) => names!.split(/[,;\s]+/)));
}
