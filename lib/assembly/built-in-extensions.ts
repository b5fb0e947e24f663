import type { Extension } from '../core/extension/extension.js';
import { cacheExtension } from '../extensions/cache/extension.js';
import { decoratorsExtension } from '../extensions/decorators/index.js';
import { javaNamespacesExtension } from '../extensions/java-namespaces/extension.js';
import { springExtension } from '../extensions/spring/extension.js';
import { javaExtension } from '../extensions/spring/java/extension.js';
import { sqlExtension } from '../extensions/sql/extension.js';
import { txExtension } from '../extensions/tx/extension.js';
import { webExtension } from '../extensions/web/extension.js';
import { taskExtension } from '../extensions/task/extension.js';

/** Every start loads each of these files, so each holds only names, and an `import()` for what they stand for. */
export const BUILT_IN_EXTENSIONS: readonly Extension[] = [
  decoratorsExtension,
  springExtension,
  javaExtension,
  sqlExtension,
  txExtension,
  cacheExtension,
  taskExtension,
  javaNamespacesExtension,
  webExtension,
];
