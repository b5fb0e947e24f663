// What the decorators for aspects share with the `aop:` namespace.
export { aspectAdvisor } from './aspect-advisor.js';
export { enableAspects } from './aspectj-autoproxy.js';
export { AdvisorAutoProxyCreator, type AutoProxying } from './auto-proxy-creators.js';
export { introductionAdvisor } from './introductions.js';
export { scopedProxyFor, TARGET_PREFIX } from './scoped-proxy.js';
