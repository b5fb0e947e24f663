import { expect } from 'chai';
import { join } from 'node:path';
import { validate } from '../../lib/index.js';
import { folderWith } from '../support/app.js';

const BEAN = '<bean id="a" class="A"/>';
const after = (prolog) => `${prolog}<beans>${BEAN}</beans>`;
const inside = (body) => `<beans>${body}</beans>`;

async function findingsIn(text) {
  const diagnostics = await validate(join(folderWith({ 'beans.xml': text }), 'beans.xml'), { classes: false });
  return diagnostics
    .filter(({ severity }) => severity !== 'note')
    .map(({ severity, line, message }) => `${line} ${severity}: ${message}`);
}

describe('XML that Spring refuses, but whose meaning is plain', () => {
  for (const [text, finding] of [
    [after('\n<?xml version="1.0"?>'), /^2 .*nothing may stand before/],
    [after('<?xml encoding="UTF-8"?>'), /lacks the version/],
    [after('<?xml version="1.0" encodng="UTF-8"?>'), /no setting "encodng"/],
    [after('<?xml version=1.0?>'), /straight quotes/],
    [after('<?xml version="1.0"encoding="UTF-8"?>'), /a space before each/],
    [after('<?xml version="2.0"?>'), /cannot have version="2.0"/],
    [after('<?xml version="1.0" standalone="true"?>'), /cannot have standalone="true"/],
    [after('<?xml encoding="UTF-8" version="1.0"?>'), /in that order/],
    [after('<?XML version="1.0"?>'), /must start with "<\?xml"/],
    [after('<? xml version="1.0"?>'), /must start with "<\?xml"/],
    [after('<?xml version="1.0" encoding="UTF-16"?>'), /not in UTF-16/],
    [after('<?1a?>'), /a name must follow/],
    [after('\n<!doctype beans>'), /^2 .*DOCTYPE is malformed/],
    [after('<!DOCTYPE beans PUBLIC "name">'), /DOCTYPE is malformed/],
    [inside('<bean id="a" class="A" xmlns:p=""/>'), /"xmlns:p" must not be empty/],
    [inside('<bean id="a" class="A" xmlns:xml="urn:a"/>'), /a prefix of XML itself/],
    [inside('<bean id="a" class="A" lazy-init=""/>'), /"lazy-init" must not be empty/],
    [inside(`\n\u00a0${BEAN}`), /^2 .*no-break space/],
    [inside(`<beans/>\n${BEAN}`), /^2 .*<bean> may not follow <beans>/],
    [inside(`${BEAN}<description/>`), /<description> may not follow <bean>/],
    ['<beans xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemalocation="a b"/>', /"schemaLocation"/],
  ]) {
    it(`is a warning: ${JSON.stringify(text)}`, async () => {
      const findings = await findingsIn(text);
      expect(findings).to.have.length(1);
      expect(findings[0]).to.match(finding).and.include('warning: Spring would refuse this file');
    });
  }

  it('is not suspected in what Spring takes', async () => {
    for (const text of [
      after("\ufeff<?xml version = '1.1' encoding='UTF8' standalone='no' ?><?xml-stylesheet href='a'?>"),
      after('<!DOCTYPE beans PUBLIC "name"\n "location">'),
      after('<!DOCTYPE beans SYSTEM "location"[<!ENTITY a "b">]>'),
      inside(`<description/>${BEAN}<beans><description/></beans><beans/>`),
    ]) {
      expect(await findingsIn(text), text).to.eql([]);
    }
  });
});
