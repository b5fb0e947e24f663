import { expect } from 'chai';
import { readGraph, renderGraph } from '../../../lib/tools/graph/graph.js';
import { AWKWARD_NAMES, awkwardFile, graphOf, SHOP } from './drawing.js';

const STEERING = /[^\P{Cc}\n\t]|[\u202a-\u202e]/u;
const BROKEN = `
  <bean id="a" class="com.acme.A" scope="prototype" p:one-ref="b" p:two-ref="b" p:wrong-ref="gone"/>
  <bean id="b" class="com.acme.B"/>`;

describe('a picture', () => {
  let awkward;
  before(async () => (awkward = await readGraph([awkwardFile()])));

  for (const format of ['mermaid', 'dot', 'json', 'html']) {
    it(`in ${format} cannot steer a terminal`, () => {
      expect(renderGraph(awkward, format)).not.to.match(STEERING);
    });

    it(`in ${format} holds no secret`, async () => {
      expect(renderGraph(await readGraph([SHOP]), format)).not.to.include('made-up');
    });
  }

  it('in Mermaid has one arrow for parallel links, and names each fault', async () => {
    const lines = renderGraph(await graphOf(BROKEN), 'mermaid').split('\n');
    expect(lines.slice(0, 6).map((line) => line.trim())).to.eql([
      'flowchart LR',
      'n0("<b>a</b><br>A · prototype<br>error#58; missing-bean")',
      'n1("<b>b</b><br>B")',
      'n2("<b>gone</b><br>missing")',
      'n0 -->|"one, two"| n1',
      'n0 -->|"wrong"| n2',
    ]);
    expect(lines).to.include('  linkStyle 1 stroke:#dc2626,stroke-width:2px');
  });

  it('in Mermaid lets no name out of its label', () => {
    const labels = [...renderGraph(awkward, 'mermaid').matchAll(/^ {2}n\d+\("(.*)"\)$/gm)].map(([, label]) => label);
    expect(labels).to.have.length(AWKWARD_NAMES.length + 1);
    for (const label of labels) expect(label.replace(/<\/?b>|<br>|#\d+;/g, '')).not.to.match(/["<>&#;`*_$%\\[\]{}|]/);
  });

  it('in Mermaid makes no formula of a name', () => {
    expect(renderGraph(awkward, 'mermaid')).to.include('#36;#8203;#36;x');
  });

  it('in DOT marks the missing bean and the link to it', async () => {
    const dot = renderGraph(await graphOf(BROKEN), 'dot');
    expect(dot).to.match(/n2 \[label="gone\\nmissing", style="[^"]*dashed".*color="#dc2626"/);
    expect(dot).to.include('n0 -> n2 [label="wrong", color="#dc2626"');
    expect(dot).to.include('n0 -> n1 [label="one, two"];');
  });

  it('in DOT lets no name out of its quotes', () => {
    const statements = renderGraph(awkward, 'dot').split('\n').slice(4, -2);
    expect(statements).to.have.length(2 * AWKWARD_NAMES.length + 1);
    for (const each of statements) expect(each).to.match(/^ {2}n\d+( -> n\d+)? \[(\w+="([^"\\]|\\.)*"(, )?)+\];$/);
  });

  it('in JSON gives each name back as it is', () => {
    const { beans } = JSON.parse(renderGraph(awkward, 'json'));
    expect(beans.map(({ name }) => name)).to.eql([...AWKWARD_NAMES, 'gone']);
  });

  it('in HTML carries the graph as data that no name can end', () => {
    const page = renderGraph(awkward, 'html');
    const [, data] = /<script type="application\/json" id="graph">([^<]*)<\/script>/.exec(page);
    expect(JSON.parse(data)).to.eql(JSON.parse(renderGraph(awkward, 'json')));
  });

  it("in HTML may fetch nothing, and has its layout library with that library's licence", () => {
    const page = renderGraph(awkward, 'html');
    expect(page).to.include(`content="default-src 'none';`);
    expect(page).not.to.match(/<(script|link)[^>]* (src|href)=/);
    expect(page).to.match(/@dagrejs\/dagre[^]*Permission is hereby granted/);
  });
});
