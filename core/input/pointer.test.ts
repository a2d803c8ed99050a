import { InputManagerKey } from 'keel-ecs';
import { stage } from '../render/render.test-kit';

function pressed(id) {
  const { engine, host, link, frame } = stage();
  const input = engine.resolve(InputManagerKey);
  const send = (phase, x = 10) => input.injectPointer(phase, x, 20, id);
  send('down');
  frame();
  return { input, send, frame, link, sink: host.input, pointer: input.pointer };
}

describe.each([0, 3])('pointer %d', (id) => {
  test.each([
    ['lifted', false, ({ send }) => send('up')],
    ['lifted before a blur', false, ({ send, sink }) => (send('up'), sink.blur())],
    ['cancelled and then tapped', false, ({ send }) => (send('cancel'), send('down'), send('up'))],
    ['taken by the system', true, ({ send }) => send('cancel')],
    ['lifted after a blur', true, ({ send, sink }) => (sink.blur(), send('up'))],
    ['no longer listened to', true, ({ link }) => link.setListening(false)],
  ])('when %s has cancelled = %s for one frame', (_, cancelled, end) => {
    const rig = pressed(id);
    end(rig);
    expect(rig.pointer.cancelled).toBe(false);
    rig.frame();
    expect(rig.input.pointers).toMatchObject([{ justReleased: true, cancelled }]);
    rig.frame();
    expect(rig.pointer.cancelled).toBe(false);
  });

  test('keeps where its press began until a frame sees the next press', () => {
    const { send, frame, pointer } = pressed(id);
    send('down', 15);
    send('move', 30);
    frame();
    send('up', 40);
    send('down', 50);
    send('move', 60);
    expect([pointer.start, pointer.x]).toEqual([{ x: 10, y: 20 }, 30]);
    frame();
    expect([pointer.start, pointer.x]).toEqual([{ x: 50, y: 20 }, 60]);
  });
});
