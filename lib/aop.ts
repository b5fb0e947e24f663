// beanwire/aop. Beanwire's own extensions import core/aop/index.ts, so that a compiled application has no source parser.
import './core/classes/source/for-standalone.js';

export * from './core/aop/index.js';
