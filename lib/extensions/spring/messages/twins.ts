import { DelegatingMessageSource } from './delegating-message-source.js';
import { ReloadableResourceBundleMessageSource, ResourceBundleMessageSource } from './bundle-message-source.js';
import { StaticMessageSource } from './static-message-source.js';

export const MESSAGE_TWINS = {
  'org.springframework.context.support.DelegatingMessageSource': DelegatingMessageSource,
  'org.springframework.context.support.ReloadableResourceBundleMessageSource': ReloadableResourceBundleMessageSource,
  'org.springframework.context.support.ResourceBundleMessageSource': ResourceBundleMessageSource,
  'org.springframework.context.support.StaticMessageSource': StaticMessageSource,
};
