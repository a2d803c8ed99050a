import { SpriteAnimator } from 'keel-ecs';
import { stage } from './render.test-kit';

function setUp(loop) {
  const { sprite, frame } = stage();
  const shown = sprite(1, 1);
  const clip = { frames: ['a', 'b', 'c', 'd'], fps: 10, loop };
  const animator = shown.entity.add(new SpriteAnimator({ clip }, 'clip'));
  let ended = '';
  animator.onComplete = () => (ended += '!');
  /** The texture after each frame, with a mark for each end. */
  const play = (count, dt = 0.1) =>
    Array.from({ length: count }, () => ((ended = ''), frame(dt), shown.texture.key + ended)).join('');
  return { animator, play };
}

test('a loop wraps round backwards, over a long frame too, and turns where it is', () => {
  const { animator, play } = setUp(true);
  animator.speed = -1;
  expect([play(10), play(1, 4.1)]).toEqual(['adcbadcbad', 'c']);
  animator.speed = 1;
  expect(play(3)).toBe('dab');
});

test('a clip that does not loop starts from its end, and takes as long as it does forwards', () => {
  const { animator, play } = setUp(false);
  expect(play(11, 0.05)).toBe('aabbccddd!dd');
  animator.play('clip');
  animator.speed = -1;
  expect([animator.frame, play(11, 0.05), animator.playing]).toEqual([3, 'ddccbbaaa!aa', false]);
});

test('turned round in the middle, it goes back to its start and ends there', () => {
  const { animator, play } = setUp(false);
  play(3);
  animator.speed = -1;
  expect(play(3)).toBe('ba!a');
});

test('after overshooting its end, it goes back from the last frame', () => {
  const { animator, play } = setUp(false);
  play(2, 5);
  Object.assign(animator, { speed: -1, playing: true });
  expect(play(4)).toBe('cbaa!');
});

test('onComplete can send it to and fro', () => {
  const { animator, play } = setUp(false);
  animator.onComplete = () => ((animator.speed *= -1), animator.play('clip'));
  expect(play(12)).toBe('abcdddcbaaab');
});
