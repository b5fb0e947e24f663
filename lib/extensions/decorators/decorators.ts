// Every decorator. Where the name is also that of a type or a class, the one export serves as both.
import {
  defineDecorator,
  Resource as ResourceClass,
  type BeanRole as RoleName,
  type Class,
  type DecoratorFactory,
  type PropertySource as PropertySourceType,
  type ScanOptions,
  type Scope as ScopeType,
  type ValueSpec,
} from '../../extension.js';
import type * as Options from './options.js';
import type { OneOrMore } from './options.js';

type Named = [name?: string];

const asComponent = { compose: (name?: string) => [Component(name)] };
const takingClasses = { takesClasses: true };

/** Makes the class a bean where a scan finds it, and has its constructor autowired. */
export const Component: DecoratorFactory<Named> = defineDecorator('Component');
export const Service = defineDecorator<Named>('Service', asComponent);
export const Repository = defineDecorator<Named>('Repository', asComponent);
export const Controller = defineDecorator<Named>('Controller', asComponent);

export const Scope = defineDecorator<[name: string, options?: Options.ScopeOptions]>('Scope');
export type Scope = ScopeType;
/** On a bean: built when first needed. On a dependency: a proxy that looks the bean up when it is used. */
export const Lazy = defineDecorator<[isLazy?: boolean]>('Lazy');
export const Primary = defineDecorator('Primary');
/** Is autowired only where no other bean fits. */
export const Fallback = defineDecorator('Fallback');
export const DependsOn = defineDecorator<string[]>('DependsOn');
export const Order = defineDecorator<[order: number]>('Order');
/** Of several candidates the lowest is autowired. It also ranks a bean that has no `@Order`. */
export const Priority = defineDecorator<[priority: number]>('Priority');
export const Description = defineDecorator<[text: string]>('Description');
export const Role = defineDecorator<[role: RoleName]>('Role');
/** Any one of the profile expressions must hold. */
export const Profile = defineDecorator<string[]>('Profile');
/** All of the conditions must hold. */
export const Conditional = defineDecorator<Options.ConditionSpec[]>('Conditional', takingClasses);

export const Autowired = defineDecorator<[wanted?: Options.WantedType | Options.AutowiredOptions]>(
  'Autowired',
  takingClasses,
);
/** On a bean: a label. On a dependency: the label or the name of the bean that is wanted. */
export const Qualifier = defineDecorator<[label: string]>('Qualifier');
/** Has the method give a bean at each call: the one of that name, or else of the method's return type. */
export const Lookup = defineDecorator<Named>('Lookup');
/** Any value of the document format; most often text with `${…}` or `#{…}`. */
export const Value = defineDecorator<[value: ValueSpec]>('Value');
/** Sets the properties under a prefix on the bean, by relaxed names. */
export const ConfigurationProperties = defineDecorator<[prefix: string]>('ConfigurationProperties');
export const Required = defineDecorator('Required');
/** Decorates the parameters of a constructor or a method, by name or in order, as standard decorators cannot. */
export const Args =
  defineDecorator<[parameters: Readonly<Record<string, Options.ParameterSpec>> | readonly Options.ParameterSpec[]]>(
    'Args',
  );

const resourceByName = defineDecorator<Named>('Resource');
/** As a class: a file or a URL. As a decorator: injects the bean of that name, or of the member's own name. */
export const Resource = new Proxy(ResourceClass, {
  apply: (_, __, args: Named) => resourceByName(...args),
  get(type, key, receiver): unknown {
    if (receiver === Resource && key === 'key') return resourceByName.key;
    // As a type in `beanTypes`, this stands for the class itself.
    return receiver === Resource && key === 'instanceType' ? type : Reflect.get(type, key, receiver);
  },
}) as typeof ResourceClass & DecoratorFactory<Named>;
export type Resource = ResourceClass;

export const PostConstruct = defineDecorator('PostConstruct');
export const PreDestroy = defineDecorator('PreDestroy');
export const EventListener = defineDecorator<Class[] | [Options.EventListenerOptions]>('EventListener', takingClasses);

export const Configuration = defineDecorator<[options?: string | Options.ConfigurationOptions]>('Configuration', {
  compose: (options) => [Component(typeof options === 'object' ? options.name : options)],
});
export const Bean = defineDecorator<[options?: OneOrMore<string> | Options.BeanOptions]>('Bean');
export const Import = defineDecorator<Options.Importable[]>('Import', takingClasses);
export const ImportResource = defineDecorator<string[]>('ImportResource');
export const PropertySource =
  defineDecorator<[locations: OneOrMore<string>, options?: Options.PropertySourceOptions]>('PropertySource');
export type PropertySource = PropertySourceType;
/** With no package, it scans the folder of the class. */
export const ComponentScan = defineDecorator<string[] | [ScanOptions]>('ComponentScan');
