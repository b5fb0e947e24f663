// Holds the arguments of a call against the `<arg-type>`s of replaced methods, which are parts of Java's type names.
import { ancestry, classOf, hasMembers } from '../../classes/values.js';

const JAVA_NAMES: Readonly<Partial<Record<string, RegExp>>> = {
  string: /\b(String|CharSequence|char|Character)$/,
  number: /\b(int|Integer|[lL]ong|[sS]hort|[bB]yte|[dD]ouble|[fF]loat|[nN]umber)$/,
  bigint: /\b([lL]ong|BigInteger)$/,
  boolean: /\b[bB]oolean$/,
};

/** Of equals the last wins. One that names no types takes what the others leave. */
export function variantFor<Variant extends { readonly argTypes?: readonly string[] | undefined }>(
  args: readonly unknown[],
  variants: readonly Variant[],
): Variant | undefined {
  const passing = (test: (arg: unknown, name: string) => boolean): Variant | undefined =>
    variants.findLast(
      ({ argTypes }) =>
        !!argTypes?.length &&
        argTypes.length === args.length &&
        argTypes.every((name, index) => test(args[index], name)),
    );
  return passing(isOf) ?? passing(mayBeOf) ?? variants.findLast(({ argTypes }) => !argTypes?.length);
}

function isOf(arg: unknown, name: string): boolean {
  const type = hasMembers(arg) ? classOf(arg) : undefined;
  if (!type) return JAVA_NAMES[typeof arg]?.test(name) ?? false;
  return ancestry(type).some((each) => each.name.includes(name.split(/[.$]/).at(-1)!));
}

/** An interface or an enum leaves no trace in a value, so only the name of another simple type rules one out. */
function mayBeOf(arg: unknown, name: string): boolean {
  if (arg === null || arg === undefined || isOf(arg, name)) return true;
  return !Object.values(JAVA_NAMES).some((names) => names!.test(name));
}
