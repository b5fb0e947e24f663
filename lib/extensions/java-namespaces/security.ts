import { ID_LIST, openNamespace } from './open-namespace.js';

const OWN = 'org.springframework.security';

export const SECURITY = openNamespace(
  { ids: '*-alias', references: '*-ref ref' },
  {
    http: {
      registers: `springSecurityFilterChain ${OWN}.filterChainProxy ${OWN}.filterChains requestDataValueProcessor`,
      attributes: { name: ID_LIST },
    },
    'authentication-manager': { ids: 'alias', registers: `${OWN}.authenticationManager` },
    'user-service jdbc-user-service ldap-user-service': { defaultId: `${OWN}.userDetailsService` },
    'ldap-server': { defaultId: `${OWN}.securityContextSource` },
    'global-method-security': { registers: `${OWN}.methodSecurityMetadataSourceAdvisor` },
    'client-registrations': { registers: '*' },
  },
);

export const OAUTH = openNamespace(
  { references: '*-ref ref' },
  { 'authorization-server provider consumer': { registers: '*' } },
);
