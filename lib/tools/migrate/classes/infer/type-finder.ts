import type { Argument, Definition, Property } from '../../../../core/definitions/definition.js';
import type { Placeholders } from '../../properties/placeholders.js';
import type { Draft, TsType } from '../draft.js';
import type { Drafts } from '../drafts.js';
import type { GivenArgument } from '../members.js';

/** What the rules for values, expressions and built-in classes may ask of the inference that calls them. */
export interface TypeFinder {
  readonly drafts: Drafts;
  readonly placeholders: Placeholders;
  readonly later: (() => void)[];
  resolve(text: string): string;
  typeOfName(written: string): TsType;
  typeOfBean(written: Definition, name: string | undefined): TsType;
  setProperty(draft: Draft, property: Property): void;
  given(args: readonly Argument[]): GivenArgument[];
  call(
    draft: Draft,
    name: string,
    isStatic: boolean,
    args: readonly GivenArgument[],
    when: string,
    beanName?: string,
  ): TsType;
}
