import { Engine } from 'keel-ecs';

test("a timer's callback has the timer as its this, whatever its context", () => {
  const engine = new Engine();
  const onTime = jest.fn();
  const timer = engine.schedule(1, false, {}, onTime);
  engine.update(1);
  expect(onTime.mock.contexts[0]).toBe(timer);
});

test('debug mode warns only of a callback that takes this for its context', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => undefined);
  const engine = new Engine({ debug: true });
  for (const source of ['() => this.fire()', 'function () { this.context.fire(); this.stop(); }'])
    engine.schedule(1, false, {}, new Function(`return ${source}`)());
  expect(warn).not.toHaveBeenCalled();
  engine.schedule(1, false, {}, new Function('this.fire()') as () => void);
  expect(warn.mock.calls.map(String)).toEqual([expect.stringContaining("A timer's this")]);
  warn.mockRestore();
});

test('a subscription takes once, priority and thisArg', () => {
  const { events } = new Engine();
  const log: string[] = [];
  function named(this: { name: string }): void {
    log.push(this.name);
  }
  events.on('hit', () => log.push('plain'));
  events.on('hit', () => log.push('low'), { priority: -1 });
  events.on('hit', () => log.push('once'), { once: true });
  events.once('hit', named, { priority: 1, thisArg: { name: 'high' } });
  events.emit('hit');
  events.emit('hit');
  expect(log).toEqual(['high', 'plain', 'once', 'low', 'plain', 'low']);
});
