import { Process, ProcessComponent, ProcessSystemKey, Scene } from 'keel-ecs';
import { createMockScene } from 'keel-ecs/testing';

const { delay, sequence } = Process;
let scene;
let engine;
let runner;
const stateOf = (promise) => Promise.race([promise, Promise.resolve('pending')]);

beforeEach(() => {
  scene = createMockScene();
  [engine, runner] = [scene.engine, scene.createEntity().add(new ProcessComponent())];
});

test('it gives true at completion, whether asked for before, during or after the run', async () => {
  const process = delay(2);
  const promises = [process.toPromise(), runner.run(process).toPromise()];
  engine.update(1);
  expect(await Promise.all(promises.map(stateOf))).toEqual(['pending', 'pending']);
  engine.update(1);
  expect(await Promise.all([...promises, process.toPromise()].map(stateOf))).toEqual([true, true, true]);
  expect(await stateOf(runner.run(process).toPromise())).toBe('pending');
});

test.each([
  ['cancel', (process) => process.cancel()],
  ['cancelAll', () => runner.cancelAll()],
  ['a restart', (process) => runner.run(process)],
  ['the removal of its component', () => runner.entity.remove(ProcessComponent)],
  ['the end of its entity', () => runner.entity.destroy()],
  ['the end of its scene', () => engine.setScene(new Scene())],
  ['the end of its engine', () => engine.destroy()],
  ['an error', () => expect(() => engine.update(1)).toThrow(/JSON/)],
])('it gives false after %s, and so does a part that never had its turn', async (_, end) => {
  const part = delay(1);
  const first = delay(1, () => JSON.parse('{'));
  const whole = runner.run(sequence(first, part));
  const promises = [whole.toPromise(), part.toPromise()];
  end(whole);
  expect(await Promise.all(promises.map(stateOf))).toEqual([false, false]);
});

test('it gives false if cancelled before any run, or run by an owner that has ended', async () => {
  const processes = scene.use(ProcessSystemKey);
  const never = delay(1);
  const promises = [never.toPromise(), processes.run(delay(1)).toPromise()];
  never.cancel();
  engine.setScene(new Scene());
  promises.push(processes.run(delay(1)).toPromise(), runner.run(delay(1)).toPromise());
  expect(await Promise.all(promises.map(stateOf))).toEqual([false, false, false, false]);
});

test('it waits for the last use, and follows a persistent entity', async () => {
  const process = runner.run(delay(1));
  runner.entity.setPersistent();
  const promise = scene.use(ProcessSystemKey).run(process).toPromise();
  engine.setScene(new Scene());
  expect(await stateOf(promise)).toBe('pending');
  engine.update(1);
  expect(await stateOf(promise)).toBe(true);
});
