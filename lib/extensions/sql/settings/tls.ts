import { readFileSync } from 'node:fs';
import type { ConnectionOptions } from 'node:tls';

export const TLS_MODES = ['disable', 'prefer', 'require', 'verify-ca', 'verify-full'] as const;

export interface TlsSettings {
  mode: (typeof TLS_MODES)[number];
  /** Paths of PEM files. */
  ca?: string;
  cert?: string;
  key?: string;
  passphrase?: string;
}

export function tlsOptionsOf({ mode, ca, cert, key, passphrase }: TlsSettings): ConnectionOptions | false {
  if (mode === 'disable') return false;
  const read = (path: string | undefined): string | undefined => path && readFileSync(path, 'utf8');
  return {
    ca: read(ca),
    cert: read(cert),
    key: read(key),
    passphrase,
    rejectUnauthorized: mode.startsWith('verify') || (mode === 'require' && ca !== undefined),
    ...(mode !== 'verify-full' && { checkServerIdentity: () => undefined }),
  };
}
