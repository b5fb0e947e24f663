import { expect } from 'chai';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beansXml, node } from '../../support/app.js';
import { projectWith } from '../../support/compiled.js';

describe("finding a class's file", () => {
  it("leaves the branch counts of the application's coverage tool", async () => {
    const cwd = projectWith({
      'server.js': `export class Server { port; }
        export function sign(number) { return number < 0 ? '-' : '+'; }`,
      'server.d.ts': 'export class Server { port: number }',
      'beans.xml': beansXml('<bean id="server" class="Server" p:port="80"/>'),
      'main.js': `import { loadContext } from 'beanwire';
        import { Server, sign } from './server.js';
        sign(1);
        console.log(typeof (await loadContext('beans.xml', { classes: { Server } })).getBean('server').port);`,
    });
    const counts = join(cwd, 'counts');
    expect((await node(['main.js'], { cwd, env: { NODE_V8_COVERAGE: counts } })).stdout).to.equal('number\n');
    const scripts = readdirSync(counts).flatMap((file) => JSON.parse(readFileSync(join(counts, file))).result);
    const { functions } = scripts.find(({ url }) => url.endsWith('/server.js'));
    const { ranges } = functions.find(({ functionName }) => functionName === 'sign');
    expect(
      ranges.map(({ count }) => count),
      'the calls, and the branch not taken',
    ).to.deep.equal([1, 0]);
  });
});
