import { Branch, calls, FILLERS, Handler, Leaf, Root, Service } from './classes.js';

const beans = new Map([...FILLERS, 'service'].map((name) => [name, new Service()]));
const service = beans.get('service');
const branch = () => new Branch(new Leaf(), new Leaf());
const wrapper = {
  add(a, b) {
    calls.count++;
    return service.add(a, b);
  },
};

export const singleton = () => beans.get('service');
export const graph = () => new Root(branch(), branch(), branch());
export const scope = async () => new Handler(service);
export const advice = (number) => wrapper.add(number, 1);
