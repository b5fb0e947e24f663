import { expect } from 'chai';
import { exercise, NEED_SERVERS, RECIPES } from '../support/recipes.js';

describe('a recipe of the manual starts on a real server, finishes its work at the close, and lets the process end:', () => {
  for (const name of NEED_SERVERS) {
    it(name, async () => {
      const recipe = RECIPES.find((each) => each.name === name);
      expect(await exercise(recipe)).to.deep.equal({ status: 0, stdout: 'done\n', stderr: '' });
    });
  }
});
