import { expect } from 'chai';
import { join } from 'node:path';
import { tryProfiles } from '../../../lib/tools/compile/profiles.js';
import { beansXml, COMMAND, node } from '../../support/app.js';
import { compiled, projectWith } from '../../support/compiled.js';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('\n');
const bean = (id, more = '') => `<bean id="${id}" class="./route.js#Route" p:title="${id}" ${more}/>`;
const under = (profile, body) => `<beans profile="${profile}">${body}</beans>`;
const features = (count) => times(count, (n) => under(`feature${n}`, bean(`table${n}`)));
const filesWith = (beans, groups) => ({
  'route.js': `export class Route { title = ''; }`,
  'beans.xml': beansXml(times(beans, (n) => bean(`route${n}`)) + groups),
});

describe('compiling a large application with many profiles', () => {
  it('tries those that do not disturb each other together', async () => {
    const sizes = [];
    const entry = join(projectWith(filesWith(200, features(150))), 'beans.xml');
    await tryProfiles([entry], {}, async ({ profiles }) => sizes.push(profiles.length));
    expect(sizes).to.eql([0, 150]);
  });

  it("still tells which profile has an error, even in a bean that another profile's would override", async () => {
    const rivals = under('dev', bean('db', 'depends-on="ghost"')) + under('prod', bean('db'));
    const { diagnostics, start } = await compiled(filesWith(400, features(60) + rivals));
    expect(diagnostics.map(({ message }) => message)).to.have.length(1);
    expect(diagnostics[0].message).to.match(/^under the profile dev: .*"ghost"/);
    const context = await start({ profiles: ['feature59'] });
    expect([context.containsBean('table59'), context.containsBean('table58')]).to.eql([true, false]);
  });

  it('needs no more memory where each must be tried alone', async () => {
    const tenants = times(40, (n) => under(`tenant${n}`, bean('db')));
    const cwd = projectWith(filesWith(1500, tenants));
    const { status, stderr } = await node(['--max-old-space-size=90', COMMAND, 'compile', '--out', 'app.js'], { cwd });
    expect(status, stderr).to.equal(0);
  });
});
