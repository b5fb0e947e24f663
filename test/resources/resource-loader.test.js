import { expect } from 'chai';
import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { relative } from 'node:path';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { DEFAULT_LIMITS } from '../../lib/core/diagnostics/limits.js';
import { Resource, ResourceLoader, readDefinitions } from '../../lib/index.js';
import { beansXml } from '../support/app.js';
import { pathsOf, onlyFaultOf } from '../support/definition-files.js';

describe('the resource loader', () => {
  const at = pathsOf({
    'one/a.txt': 'first',
    'one/sub/b.xml': '',
    'one/sub/deep/c.xml': '',
    'one/sub/z.xml': '',
    'one/node_modules/x/d.xml': '',
    'one/Program (x86)/[e].xml': '',
    'two/a.txt': 'second',
    'two/only two.txt': 'é',
    'app/a.txt': 'beside',
    'node_modules/@acme/conf/package.json': '{ "exports": { "./beans": "./xml/beans.xml" } }',
    'node_modules/@acme/conf/xml/beans.xml': 'packaged',
  });
  const loader = new ResourceLoader({ classpath: [at('one'), at('two')] });
  const from = at('app/beans.xml');
  const found = (pattern) => loader.getResources(pattern, from).map(({ location }) => relative(at(), location));

  it("answers to Spring's names for reading", async () => {
    const resourceAt = (path) => new ResourceLoader().getResource(pathToFileURL(at(path)).href);
    const file = resourceAt('one/a.txt');
    expect([await text(file.getInputStream()), file.getContentAsString()]).to.eql(['first', 'first']);
    expect(file.getURI()).to.eql(pathToFileURL(at('one/a.txt')));
    expect(['one/a.txt', 'one/sub', 'none'].map((path) => resourceAt(path).isReadable())).to.eql([true, false, false]);
  });

  it('takes the first folder of the class path that has the file', () => {
    for (const location of ['classpath:a.txt', 'classpath:/a.txt', 'a.txt', '/a.txt', 'sub\\..\\a.txt']) {
      expect(loader.getResource(location, from).text(), location).to.equal('first');
    }
    expect(loader.getResource('a.txt').createRelative('only two.txt').text()).to.equal('é');
  });

  it('starts ./ from the declaring file', () => {
    expect(loader.getResource('./a.txt', from).text()).to.equal('beside');
  });

  it('reads an absolute path, and a file: URL whether it is escaped or not', () => {
    const path = at('two/only two.txt');
    for (const location of [path, `file:${path}`, pathToFileURL(path).href]) {
      expect(loader.getResource(location).text(), location).to.equal('é');
    }
  });

  it("finds a package's file by its path or by its exports", () => {
    for (const path of ['xml/beans.xml', 'beans', '**/*.xml']) {
      expect(loader.getResources(`npm:@acme/conf/${path}`, from)[0].text()).to.equal('packaged');
    }
  });

  it('gives every match on the class path for classpath*:', () => {
    expect(found('classpath*:a.txt')).to.deep.equal(['one/a.txt', 'two/a.txt']);
    expect(found('classpath:?.txt')).to.deep.equal(['one/a.txt']);
    expect(found('classpath*:none/*.xml')).to.deep.equal([]);
  });

  it('expands ** depth first and by name, but not into node_modules', () => {
    expect(found('classpath*:**/?.xml')).to.deep.equal(['one/sub/b.xml', 'one/sub/deep/c.xml', 'one/sub/z.xml']);
  });

  it('takes brackets in a pattern literally', () => {
    expect(found('classpath*:*(x86)/[e]*')).to.deep.equal(['one/Program (x86)/[e].xml']);
  });

  it('does not go round a loop of links', () => {
    const looped = pathsOf({ 'sub/a.xml': '' });
    symlinkSync(looped(), looped('sub/up'), 'dir');
    expect(loader.getResources(`file:${looped()}/**/*.xml`)).to.have.length(1);
  });

  it('describes a file', async () => {
    const resource = loader.getResource('only two.txt');
    expect([resource.exists(), resource.getFilename(), resource.contentLength()]).to.deep.equal([
      true,
      'only two.txt',
      2,
    ]);
    expect(resource.getURL().href).to.match(/only%20two\.txt$/);
    expect(resource.lastModified()).to.be.a('date');
    expect(await text(resource.stream())).to.equal('é');
  });

  it('says why a resource cannot be read', async () => {
    const faultOf = (location) => onlyFaultOf(() => loader.getResource(location).text());
    expect(await faultOf('a.txx')).to.include({ code: 'missing-resource', hint: 'did you mean "a.txt"?' });
    expect((await faultOf('sub')).message).to.include('it is a folder');
    expect(await faultOf('clsspath:a.txt')).to.include({
      code: 'invalid-location',
      hint: 'did you mean "classpath:"?',
    });
  });

  it('asks protocol resolvers first', async () => {
    class Memory extends Resource {
      location = 'memory:beans.xml';
      exists = () => true;
      bytes = () => Buffer.from(beansXml('<bean id="a"/>'));
    }
    const protocolResolvers = [(location) => (location.startsWith('memory:') ? new Memory() : undefined)];
    expect((await readDefinitions('memory:beans.xml', { protocolResolvers })).getBeanDefinitionNames()).to.deep.equal([
      'a',
    ]);
  });

  describe('over HTTP', () => {
    const pages = {
      '/conf/broken.xml': beansXml('<bean/>'),
      '/conf/a.xml': beansXml('<import resource="b.xml"/>'),
      '/conf/b.xml': beansXml('<bean id="b"/>'),
    };
    let server, base, requests;
    before(async () => {
      server = createServer(({ url }, response) => {
        requests++;
        response.writeHead(pages[url] ? 200 : 404, { connection: 'close' }).end(pages[url]);
      });
      await once(server.listen(0, '127.0.0.1'), 'listening');
      base = `http://127.0.0.1:${server.address().port}/conf`;
    });
    beforeEach(() => (requests = 0));
    after(() => server.close());

    it('fetches nothing unless it is switched on', async () => {
      expect((await onlyFaultOf(() => readDefinitions(`${base}/a.xml`))).hint).to.include('allowHttp');
      expect(requests).to.equal(0);
    });

    it('follows a relative import', async () => {
      expect((await readDefinitions(`${base}/a.xml`, { allowHttp: true })).getBeanDefinitionNames()).to.deep.equal([
        'b',
      ]);
    });

    it('keeps a password out of what it reports', async () => {
      const location = `${base.replace('//', '//ann:hunter2@')}/broken.xml`;
      const fault = await onlyFaultOf(() => readDefinitions(location, { allowHttp: true }));
      expect(JSON.stringify(fault)).to.include('broken.xml').and.not.include('hunter2');
    });

    it('takes status 404 for a file that does not exist', async () => {
      const fault = await onlyFaultOf(() => readDefinitions(`${base}/c.xml`, { allowHttp: true }));
      expect(fault.code).to.equal('missing-resource');
    });

    it('stops at the limit on size', async () => {
      const limited = new ResourceLoader({ allowHttp: true, limits: { ...DEFAULT_LIMITS, fileSize: 10 } });
      expect((await onlyFaultOf(() => limited.getResource(`${base}/a.xml`).load())).code).to.equal('limit-exceeded');
    });
  });
});
