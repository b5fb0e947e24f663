import type { ServerOptions } from 'node:https';
import { failure, placeOf, type ApplicationContext, type BeansError, type Place } from '../../../extension.js';
import { amountOf } from '../../boot/index.js';

/** Each setting, with the properties that it falls back on. */
export const SETTINGS = {
  port: ['server.port'],
  address: ['server.address', 'server.host'],
  contextPath: ['server.context-path', 'server.servlet.context-path'],
  bodyLimit: ['server.body-limit'],
  requestTimeout: ['server.request-timeout'],
  handlerTimeout: ['server.handler-timeout'],
  shutdownDelay: ['server.shutdown-delay'],
  certificate: ['server.ssl.certificate'],
  privateKey: ['server.ssl.certificate-private-key'],
  trustCertificate: ['server.ssl.trust-certificate'],
  clientAuth: ['server.ssl.client-auth'],
  trustProxy: ['server.trust-proxy'],
  healthPath: ['server.health-path'],
  openapiPath: ['server.openapi-path'],
} as const;

type Name = keyof typeof SETTINGS;
export type StatedSettings = Partial<Record<Name, string>>;

const LONGEST_TIMER = 2 ** 31 - 1;

/** The settings of a server: those of its definition, and else those of the properties. */
export class ServerSettings {
  readonly at: Place | undefined;
  readonly #stated: StatedSettings;
  readonly #context: ApplicationContext;

  constructor(stated: StatedSettings, bean: string, context: ApplicationContext) {
    const { registry } = context;
    this.at = registry.containsBeanDefinition(bean) ? placeOf(registry.getBeanDefinition(bean)) : undefined;
    this.#stated = stated;
    this.#context = context;
  }

  text(name: Name): string | undefined {
    return this.#stated[name]?.trim() || SETTINGS[name].map((key) => this.#property(key)).find(Boolean);
  }

  /** Milliseconds or bytes, which may be written with a unit. */
  amount(name: Name, fallback: number, most = LONGEST_TIMER): number {
    const text = this.text(name);
    if (text === undefined) return fallback;
    const amount = /^\d+$/.test(text) ? Number(text) : amountOf(text);
    const isSize = name === 'bodyLimit';
    const hasRightUnit = /\d$/.test(text) || (name !== 'port' && isSize === /b$/i.test(text));
    if (amount !== undefined && hasRightUnit && amount >= Number(isSize) && amount <= most) return Math.ceil(amount);
    const example = name === 'port' ? '8080' : isSize ? '512KB' : '30s';
    throw this.#invalid(`${SETTINGS[name][0]} cannot be "${text}"`, `write it as in ${example}`);
  }

  path(name: Name, fallback?: string): string | undefined {
    const text = this.text(name) ?? fallback;
    return text === 'none' ? undefined : text?.replace(/^\/?/, '/').replace(/\/$/, '');
  }

  /** Settings that ask for TLS and cannot give it are an error, since the server would else speak in the clear. */
  tls(): ServerOptions | undefined {
    const enabled = this.#property('server.ssl.enabled');
    if (enabled === 'false') return undefined;
    const [cert, key, ca] = (['certificate', 'privateKey', 'trustCertificate'] as const).map((name) => this.#pem(name));
    const clientAuth = this.text('clientAuth')?.toLowerCase() ?? 'none';
    const others = [enabled, this.#property('server.ssl.key-store'), this.#property('server.ssl.bundle')];
    if (![cert, key, ca, ...others].some(Boolean) && clientAuth === 'none') return undefined;
    if (!cert || !key)
      throw this.#invalid(
        'TLS needs a certificate and its key as PEM',
        `set ${SETTINGS.certificate[0]} and ${SETTINGS.privateKey[0]}`,
      );
    if (clientAuth !== 'none' && (clientAuth !== 'need' || !ca))
      throw this.#invalid(`client-auth cannot be "${clientAuth}"`, 'write none, or need with a trust certificate');
    return { cert, key, ...(clientAuth === 'need' && { ca, requestCert: true, rejectUnauthorized: true }) };
  }

  #pem(name: Name): string | undefined {
    const text = this.text(name);
    if (text === undefined || text.includes('-----BEGIN')) return text;
    return this.#context.resourceLoader.getResource(text, this.at?.source.file).text();
  }

  /** The files of `<context:property-placeholder>` are not part of the environment. */
  #property(key: string): string | undefined {
    const { environment, beanFactory } = this.#context;
    const text = environment.getProperty(key) ?? beanFactory.resolveEmbeddedValue(`\${${key}:}`);
    return text && text !== `\${${key}:}` ? text.trim() : undefined;
  }

  #invalid(message: string, hint: string): BeansError {
    return failure('invalid-server', this.at, { message, hint });
  }
}
