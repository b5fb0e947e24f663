// Translates every member, and again those that what was learnt of others has changed.
import { groupedBy } from '../../grouping.js';
import { translateMember } from './bodies/members.js';
import { LoadOrder } from './load-order.js';
import { nameMembers } from './model/member-names.js';
import { isAccessor, membersOf, type ClassModel, type MemberModel, type MethodModel } from './model/model.js';
import type { CarriedClasses } from './model/program.js';
import { lineageOf, typeOfClass } from './model/types.js';
import type { MethodOutcome, TranslatedClasses, TranslationOptions } from './translation.js';
import { fieldsSetBy } from './write/write-class.js';
import { ambiguousConstructors } from './write/write-constructor.js';
import { writeFiles } from './write/write-files.js';
import { MARK } from './write/text.js';
import { standInOf } from './write/untranslated.js';

const DATABASE_CLIENTS = /JdbcTemplate|JdbcClient|SimpleJdbc|EntityManager|SqlSession|SqlMapClient/;

/** `new CarriedClasses(classes, sources)` tells which classes come along, so that the options can give each its file. */
export function translateClasses(program: CarriedClasses, options: TranslationOptions): TranslatedClasses {
  const classes = [...program.classes.values()];
  const members = classes.flatMap(membersOf);
  const methods = members.filter((each): each is MethodModel => 'family' in each);
  nameMembers(classes, ({ owner, java }) => options.keepsName?.(owner.java, java) ?? false);
  for (const method of methods) if (startsAsync(method, options)) makeAsync(method);
  for (const method of methods) method.takesAnything = options.takesAnything?.(method.owner.java, method.java);
  const order = loadOrderOf(classes);
  const translate = (member: MemberModel): void => {
    member.code = translateMember(member, program);
    checkLoadOrder(member, order, program);
  };
  members.forEach(translate);
  for (const each of classes.flatMap(ambiguousConstructors))
    refuse(each, 'JavaScript cannot tell it from another constructor');

  const uses = members.flatMap((user) => [...(user.code?.uses ?? [])].map((used) => ({ user, used })));
  const users = groupedBy(uses, ({ used }) => used);
  const usersOf = (member: MemberModel): MemberModel[] => (users.get(member) ?? []).map(({ user }) => user);
  for (let waiting = members; waiting.length > 0;) {
    const turned = waiting.flatMap((each) => (each.kind === 'method' && each.code?.awaits ? makeAsync(each) : []));
    waiting = [...new Set(turned.flatMap(usersOf))].filter(({ code }) => !code!.untranslated);
    waiting.forEach(translate);
  }
  protectStartUp(members, usersOf, options);
  const enumsOf = (model: ClassModel): ClassModel[] =>
    options.isBean?.(model.java) ? injectedEnums(model).filter((each) => order.allows(model, each, false)) : [];
  return {
    modules: writeFiles(classes, { ...options, enumsOf }),
    methods: methods.filter(({ code }) => code).map(outcomeOf),
  };
}

/** A method that uses a database is async even if it is not translated, since its port will be. */
function startsAsync({ kind, owner, java, isStatic }: MethodModel, options: TranslationOptions): boolean {
  if (kind !== 'method') return false;
  const isPublic =
    java.modifiers.has('public') && !isStatic && !isAccessor(java) && !/^(toString|equals|hashCode)$/.test(java.name);
  const lineage = lineageOf(typeOfClass(owner)).flatMap(({ model }) => model ?? []);
  const isTransactional =
    java.annotations.has('Transactional') ||
    (isPublic && lineage.some((each) => each.java.annotations.has('Transactional')));
  const clients = lineage
    .flatMap(({ fields }) => fields)
    .filter(({ type }) => !type.model && DATABASE_CLIENTS.test(type.name));
  const calls = java.body?.match(/\w+(?=\s*\.\s*(?!get|set)\w+\()/g) ?? [];
  const usesDatabase = clients.some(({ javaName }) => calls.some((each) => each === javaName));
  return isTransactional || usesDatabase || (options.isAsync?.(owner.java, java) ?? false);
}

/** Gives the methods that were not async before. */
function makeAsync({ family, isAsync }: MethodModel): MethodModel[] {
  return isAsync ? [] : family.map((each) => Object.assign(each, { isAsync: true }));
}

function injectedEnums(bean: ClassModel): ClassModel[] {
  const members = lineageOf(typeOfClass(bean)).flatMap(({ model }) => (model ? membersOf(model) : []));
  const types = members.flatMap((member) => {
    if (member.kind === 'field') return member.java.annotations.has('Value') ? member.type : [];
    const isCalled = member.kind === 'constructor' || member.isStatic || member.javaName.startsWith('set');
    return isCalled && member.kind !== 'initializer' ? member.parameters : [];
  });
  return types
    .flatMap((type) => [type, ...type.args])
    .flatMap(({ model }) => (model?.java.kind === 'enum' ? model : []));
}

function loadOrderOf(classes: readonly ClassModel[]): LoadOrder {
  const order = new LoadOrder();
  for (const model of classes) if (model.superclass?.model) order.allows(model, model.superclass.model, true);
  for (const model of classes) {
    const defaults = lineageOf(typeOfClass(model)).filter((each) =>
      each.model?.methods.some(({ java }) => java.modifiers.has('default')),
    );
    if (model.java.kind !== 'interface') for (const face of defaults) order.allows(model, face.model!, false);
  }
  return order;
}

function checkLoadOrder(member: MemberModel, order: LoadOrder, program: CarriedClasses): void {
  const { code, owner, isStatic, kind } = member;
  const isAtLoad = (isStatic && kind !== 'method') || (owner.java.kind === 'enum' && kind !== 'method');
  for (const [, use, from, name] of [code?.text ?? '', ...(code?.superArguments ?? [])].join().matchAll(MARK)) {
    const used = use === 'v' && from === '' ? program.classes.get(name!) : undefined;
    if (!used || order.allows(owner, used, isAtLoad)) continue;
    const cause = 'it would close a circle of imports that cannot be loaded';
    member.code = { ...code!, superArguments: undefined };
    return refuse(member, `${cause}, through ${name!.replace(/.*\./, '')}`, cause);
  }
}

/** What runs while the application starts must not come to a `throw` that only says that something is not ported. */
function protectStartUp(
  members: readonly MemberModel[],
  usersOf: (member: MemberModel) => MemberModel[],
  options: TranslationOptions,
): void {
  const runsAtStart = (member: MemberModel): boolean =>
    !('family' in member) || standInOf(member, options) !== undefined;
  const throwing = new Set(
    members.filter((each) => each.code?.untranslated && (each.kind === 'field' || !runsAtStart(each))),
  );
  const withhold = (member: MemberModel): void => {
    if (member.kind === 'initializer' && member.code?.untranslated)
      for (const field of fieldsSetBy(member)) throwing.add(field);
  };
  members.forEach(withhold);
  for (const member of throwing) {
    for (const user of usersOf(member)) {
      if (user.code!.untranslated || throwing.has(user)) continue;
      const isGetter = user.kind === 'method' && isAccessor(user.java);
      const cause = 'it runs at start-up and needs what is not translated';
      if (runsAtStart(user) && !isGetter) refuse(user, `${cause} (${member.javaName || 'a constructor'})`, cause);
      withhold(user);
      if (user.kind === 'field' || isGetter || !runsAtStart(user)) throwing.add(user);
    }
  }
}

function refuse(member: MemberModel, reason: string, cause = reason): void {
  const { source, start, end } = member.node ?? member.owner.node;
  member.code = {
    ...member.code!,
    text: '',
    awaits: false,
    untranslated: { reason, cause, advice: undefined, at: source.place(start, end) },
  };
}

function outcomeOf({ owner, java, name, isAsync, code }: MethodModel): MethodOutcome {
  return {
    owner: owner.java,
    method: java,
    name,
    isAsync,
    isAccessor: isAccessor(java),
    untranslated: code!.untranslated,
  };
}
