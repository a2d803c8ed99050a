import { intendedName } from './spelling';

const KNOWN = 'jump actors background ui bg walls row1 moveX player_a left fire enemies bullets'.split(' ');

test.each([
  ['jmup', 'jump'],
  ['jum', 'jump'],
  ['Jump', 'jump'],
  ['actor', 'actors'],
  ['bulletts', 'bullets'],
  ['bakcgrond', 'background'],
  ['UI', 'ui'],
  ['fite', 'fire'],
])('%s is a slip for %s', (name, meant) => expect(intendedName(name, KNOWN)).toBe(meant));

test.each('fg balls row2 row moveY move player_b foreground right fire2 enemy shoot'.split(' '))(
  '%s is a name of its own',
  (name) => expect(intendedName(name, KNOWN)).toBeNull(),
);

test('the nearest name wins, and strictly only case and swaps count', () => {
  expect(intendedName('Tiles', ['titles', 'tiles'])).toBe('tiles');
  expect(['actor', 'actros', 'ACTORS'].map((name) => intendedName(name, KNOWN, true))).toEqual([
    null,
    'actors',
    'actors',
  ]);
});
