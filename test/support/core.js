import { expect } from '@open-wc/testing';
import './console.js';
import { library } from './library.js';

export function tableOf(...templates) {
  const table = new library.RouteTable();
  templates.forEach((template, index) => table.add(template, index));
  return table;
}

/** Asserts that `action` throws a `RouterError` with that code, and gives the error. */
export function expectRouterError(action, code, { RouterError } = library) {
  let thrown;
  try {
    action();
  } catch (error) {
    thrown = error;
  }
  expect(thrown, `the error from ${action}`).to.be.instanceOf(RouterError);
  if (code) expect(thrown.code).to.equal(code);
  return thrown;
}
