import type { BeanTypes } from '../../../core/classes/bean-types.js';
import { holderOf, memberOf } from '../../../core/classes/modules/exports.js';
import { findMember, memberNames } from '../../../core/classes/values.js';
import type { Class } from '../../../core/definitions/document.js';
import { failure } from '../../../core/diagnostics/beans-error.js';
import { didYouMean } from '../../../core/diagnostics/near-names.js';
import type { NamedClasses } from '../../../core/linker/load-classes.js';
import { required } from '../required.js';
import { FactoryAware, splitMember } from './factory-aware.js';
import { typeOfResult } from './values.js';

/** Gives a static field, a module's export, or a field of an object, as it is at each request. */
export class FieldRetrievingFactoryBean extends FactoryAware {
  static readonly pure = true;
  static readonly beanTypes: BeanTypes = {
    args: {},
    properties: { targetClass: 'class', targetObject: undefined, targetField: String, staticField: String },
    methods: { getObject: { args: {} } },
  };

  static readonly namedClasses: NamedClasses = (textOf, beanName) => [
    textOf('targetClass') ?? splitMember(textOf('staticField') ?? beanName)?.[0],
  ];

  targetClass: Class | null = null;
  targetObject: unknown = null;
  targetField: string | null = null;
  /** Without it or a target, the bean's own name is taken. */
  staticField: string | null = null;
  #holder: unknown;
  #field = '';

  afterPropertiesSet(): void {
    if (this.targetClass !== null && this.targetObject !== null) {
      throw failure('invalid-definition', undefined, { message: 'give either targetClass or targetObject, not both' });
    }
    this.#holder = this.targetClass ?? this.targetObject;
    let owner = this.targetClass?.name ?? 'the target object';
    if (this.#holder !== null) {
      this.#field = required(this.targetField, 'targetField').trim();
    } else if (this.targetField !== null) {
      required(this.targetClass, 'targetClass');
    } else {
      const [{ name, value, exports }, field] = this.findMember(this.staticField ?? this.writtenName, 'field');
      this.#holder = (!findMember(value, field) && exports && holderOf(exports, field)) || value;
      this.#field = field;
      owner = name;
    }
    if (findMember(this.#holder, this.#field)) return;
    throw failure('unknown-property', undefined, {
      message: `${owner} has no field "${this.#field}"`,
      subject: this.#field,
      hint: didYouMean(this.#field, memberNames(this.#holder)),
    });
  }

  getObject(): unknown {
    return memberOf(this.#holder, this.#field) ?? null;
  }

  getObjectType(): Class | undefined {
    return typeOfResult(this.getObject());
  }

  isSingleton(): boolean {
    return false;
  }
}
