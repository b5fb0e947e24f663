import { expect } from 'chai';
import { once } from 'node:events';
import { utimesSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { Resource } from '../../lib/index.js';
import { failureOf, folderWith, start } from '../support/app.js';

const MODIFIED = new Date('2020-02-03T04:05:06Z');
const FILES = { 'mail/a.txt': 'café', 'mail/b.txt': 'next' };

describe('a resource', () => {
  const folder = folderWith(FILES);
  const file = join(folder, 'mail/a.txt');
  const server = createServer(({ url }, response) => {
    const content = FILES[url.slice(1).replace(/\?.*/, '')];
    response.writeHead(content ? 200 : 500, { 'last-modified': MODIFIED.toUTCString() }).end(content);
  });
  const remote = (path) => `http://127.0.0.1:${server.address().port}/${path}`;
  const twin = async (name, location) => {
    const beans = { it: { class: `org.springframework.core.io.${name}`, args: [location] } };
    return (await start(beans, { classpath: [folder], allowHttp: true })).getBean('it');
  };

  before(async () => {
    utimesSync(file, MODIFIED, MODIFIED);
    await once(server.listen(0, '127.0.0.1'), 'listening');
  });
  after(() => server.close());

  for (const [kind, make] of Object.entries({
    'in the file system': () => twin('FileSystemResource', file),
    'on the class path': () => twin('ClassPathResource', '/mail/a.txt'),
    'at a file: URL': () => twin('UrlResource', pathToFileURL(file).href),
    'on a server': () => twin('UrlResource', remote('mail/a.txt?v=1')),
  })) {
    it(`${kind} tells its name, size and age, and gives its content and its neighbours`, async () => {
      const resource = await make();
      expect(await text(resource.stream())).to.equal('café');
      expect([resource.getFilename(), resource.contentLength(), resource.lastModified()]).to.eql([
        'a.txt',
        5,
        MODIFIED,
      ]);
      expect(resource.getURL().pathname).to.match(/\/mail\/a\.txt$/);
      expect(await text(resource.createRelative('b.txt').stream())).to.equal('next');
    });
  }

  it('on a server says why it cannot answer', async () => {
    const resource = await twin('UrlResource', remote('broken'));
    expect((await failureOf(() => resource.exists())).message).to.contain('await resource.load()');
    expect((await failureOf(resource.load())).message).to.contain('status 500');
    expect((await failureOf(() => resource.getFile())).message).to.contain('a path in the file system');
  });

  it("of the user's own needs only a location, exists() and bytes()", async () => {
    class Note extends Resource {
      location = 'memory:notes/a.txt';
      exists = () => true;
      bytes = () => Buffer.from('café');
    }
    const note = new Note();
    expect([note.getFilename(), note.contentLength(), note.getURL().protocol]).to.eql(['a.txt', 5, 'memory:']);
    expect([note.text(), await text(note.stream())]).to.eql(['café', 'café']);
    expect((await failureOf(() => note.createRelative('b.txt'))).code).to.equal('unreadable-resource');
  });
});
