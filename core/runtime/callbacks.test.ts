import { Engine } from 'keel-ecs';

test('a timer is called on its context', () => {
  const engine = new Engine();
  const [context, onTime] = [{}, jest.fn()];
  engine.schedule(1, false, context, onTime);
  engine.update(1);
  expect(onTime.mock.contexts[0]).toBe(context);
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
