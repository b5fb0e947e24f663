import { expect } from 'chai';
import { join } from 'node:path';
import { failureOf, folderWith } from './app.js';

/** Writes the files into a new folder, and gives a function from a name to its path there. */
export function pathsOf(files) {
  const folder = folderWith(files);
  return (name = '') => join(folder, name);
}

export async function faultsOf(work) {
  return (await failureOf(work)).diagnostics;
}

export async function onlyFaultOf(work) {
  const faults = await faultsOf(work);
  expect(faults.map(({ message }) => message)).to.have.length(1);
  return faults[0];
}
