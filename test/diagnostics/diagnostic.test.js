import { expect } from 'chai';
import { BeansError, failure, messageOf, throwIfErrors } from '../../lib/core/diagnostics/beans-error.js';
import { error, placed, warning } from '../../lib/core/diagnostics/diagnostic.js';
import { abridged, renderDiagnostic } from '../../lib/core/diagnostics/render.js';
import { Source } from '../../lib/core/diagnostics/source.js';

function placeIn(text, part) {
  const start = text.indexOf(part);
  return new Source('beans.xml', text).place(start, start + part.length);
}

describe('a diagnostic', () => {
  it('counts lines and columns from 1, under every kind of line end', () => {
    const { line, column, excerpt } = error('a-fault', placeIn('a\r\nb\rc\n here\r\n', 'here'), { message: 'm' });
    expect([line, column, excerpt]).to.deep.equal([4, 2, { text: ' here', start: 1, length: 4 }]);
  });

  it('shows only the part of a long line around the fault', () => {
    const { excerpt } = error('a-fault', placeIn(`${'a'.repeat(9000)}here${'b'.repeat(9000)}`, 'here'), {
      message: '',
    });
    expect(excerpt.text)
      .to.match(/^…a+hereb+…$/)
      .and.to.have.length.below(200);
    expect(excerpt.text.substr(excerpt.start, excerpt.length)).to.equal('here');
  });

  it('takes a place only if it has none', () => {
    const first = placed(error('a-fault', undefined, { message: 'm' }), placeIn('a\nb', 'b'));
    expect(placed(first, placeIn('a', 'a')).line).to.equal(2);
  });

  it('is rendered with its line, path and hint', () => {
    const details = { message: 'it is wrong', path: ['app', 'orders'], hint: 'mend it' };
    expect(renderDiagnostic(error('a-fault', placeIn('<a b="c"/>', 'b="c"'), details)).split('\n')).to.deep.equal([
      'beans.xml:1:4: error a-fault: it is wrong',
      '    1 | <a b="c"/>',
      '      |    ^^^^^',
      '  needed by  app → orders',
      '  hint       mend it',
    ]);
  });

  it('has no password in any of its parts', () => {
    const url = 'pg://ann:hunter2@db';
    const at = placeIn(url, 'db');
    const made = error('a-fault', at, { message: url, hint: url, subject: url, related: [{ message: url, at }] });
    expect(JSON.stringify(made)).to.contain('ann').and.not.to.contain('hunter2');
  });

  it('neither steers the terminal nor starts a line with text from a file', () => {
    const text = 'a\u001b[2J\u202e\n::error::b';
    const rendered = renderDiagnostic(
      error('a-fault', placeIn(text, 'a'), { message: text, hint: text, path: [text] }),
    );
    expect(rendered.replaceAll('\n', '')).not.to.match(/[\p{Cc}\u202e]/u);
    expect(rendered).not.to.match(/^\s*::/m);
  });

  it('leaves out the middle of a long list', () => {
    expect(abridged([...'abcdefghijklmnopqrstuvwxyz']).join('')).to.equal('abcde… 16 more …vwxyz');
  });
});

describe('BeansError', () => {
  it('holds each cause once, and keeps what was thrown', () => {
    const cause = new Error('boom');
    const { diagnostics } = failure('a-fault', undefined, { message: 'm' });
    const thrown = new BeansError([...diagnostics, ...diagnostics], { cause });
    expect([thrown.code, thrown.diagnostics.length, thrown.cause]).to.deep.equal(['a-fault', 1, cause]);
  });

  it('is thrown for errors, and not for warnings', () => {
    expect(() => throwIfErrors([warning('a-doubt', undefined, { message: 'm' })])).not.to.throw();
    expect(() => throwIfErrors([error('a-fault', undefined, { message: 'm' })])).to.throw(BeansError);
  });

  it('words whatever was thrown', () => {
    const thrown = [new Error('boom'), { code: 'EPIPE' }, Object.create(null), null, Symbol('s')];
    expect(thrown.map(messageOf)).to.deep.equal(['boom', 'EPIPE', 'an object', 'null', 'Symbol(s)']);
  });
});
