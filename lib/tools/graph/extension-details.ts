import { partsOf } from '../../assembly/extensions.js';
import { failure, messageOf } from '../../core/diagnostics/beans-error.js';
import type { BeanDetail } from '../../core/extension/inspection.js';
import type { Analysis } from '../analysis.js';
import { inspect } from '../analysis/inspection.js';

/** What the extensions have to say of each bean, by its name. */
export async function extensionDetails(analysis: Analysis): Promise<Map<string, BeanDetail[]>> {
  const byBean = new Map<string, BeanDetail[]>();
  for (const detailsOf of await partsOf('details', analysis)) {
    try {
      for (const detail of await detailsOf(await inspect(analysis))) {
        const { bean, label, value } = detail;
        if ([bean, label, value].some((each) => typeof each !== 'string')) {
          throw new Error('a detail needs texts for its bean, label and value');
        }
        const name = analysis.linker.catalog.beanName(bean);
        if (!byBean.get(name)?.push(detail)) byBean.set(name, [detail]);
      }
    } catch (cause) {
      const message = `the details of an extension failed: ${messageOf(cause)}`;
      throw failure('invalid-extension', undefined, { message }, { cause });
    }
  }
  return byBean;
}
