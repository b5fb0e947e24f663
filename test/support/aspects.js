import { setImmediate as later } from 'node:timers/promises';
import * as kit from '../../fixtures/kit.mjs';
import { currentProxy } from '../../lib/core/aop/index.js';
import { startXml } from './app.js';

export const AOP = 'org.springframework.aop';

export class Greeter {
  static made = 0;
  static beanAnnotations = { methods: { greet: { Timed: 'greetings' } } };
  peer = null;
  count = 0;

  constructor() {
    Greeter.made++;
  }
  greet(name) {
    this.count++;
    return `hello ${name}`;
  }
  viaProxy(name) {
    return currentProxy().greet(name);
  }
  async fail(error) {
    throw error;
  }
  warmUp() {
    return later();
  }
}

export class Tag {
  label = 't';
  peer = null;
  invoke(call) {
    return `${this.label}(${call.proceed()})`;
  }
  ready() {
    return later();
  }
}

class Watcher {
  static beanTypes = { methods: { rangeOnly: { args: { point: undefined, error: RangeError } } } };
  seen = [];
  peer = null;
  all(point, result, name, timed) {
    this.seen.push([point.method, result, name, timed]);
  }
  byName(name, value) {
    this.seen.push([name, value]);
  }
  rangeOnly(point, error) {
    this.seen.push(error.message);
  }
}

export class Lock {
  isLocked = false;
  toggle() {
    return (this.isLocked = !this.isLocked);
  }
}

export const classes = { Greeter, Tag, Watcher, Lock, kit };
export const app = (xml, options) => startXml(xml, { classes, ...options });
export const GREETER = '<bean id="greeter" class="Greeter"/>';
export const TAG = '<bean id="tag" class="Tag"/>';
export const config = (body, attributes = '') => `<aop:config ${attributes}>${body}</aop:config>`;
export const tagging = (pointcut = 'execution(* greet(..))') =>
  `<aop:advisor advice-ref="tag" pointcut="${pointcut}"/>`;
export const watching = (advice) =>
  `<bean id="watcher" class="Watcher"/>${config(`<aop:aspect ref="watcher">${advice}</aop:aspect>`)}`;
export const greeting = (context, name = 'greeter') => context.getBean(name).greet('Ann');
