// What other extensions may use of this one. The decorators for aspects share these with the `aop:` namespace.
export { aspectAdvisor } from './aop/aspect-advisor.js';
export { enableAspects } from './aop/aspectj-autoproxy.js';
export { AdvisorAutoProxyCreator, type AutoProxying } from './aop/auto-proxy-creators.js';
export { introductionAdvisor } from './aop/introductions.js';
export { scopedProxyFor, TARGET_PREFIX } from './aop/scoped-proxy.js';
