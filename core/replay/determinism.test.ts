import * as keel from 'keel-ecs';
import { checkDeterminism, fromOutside } from 'keel-ecs/replay';
import { Busy } from '../saves/busy.test-kit';
import { addRule, Cart, gameWith } from './replay.test-kit';

const cartOf = (scene) => scene.findEntity('Cart').get(Cart);
const input = (engine, frame) => frame === 2 && engine.resolve(keel.InputManagerKey).injectKey('KeyD', true);
const check = (extend) => checkDeterminism(gameWith(extend), { frames: 40, input });
const withRule = (update) =>
  check((scene) => {
    addRule(scene, 'Culprit', function () {
      update(cartOf(scene), this);
    });
    addRule(scene, 'Follower', () => (scene.findEntity('Cart').transform.rotation = cartOf(scene).coins));
  });

test('a game that keeps to the rules passes, and the globals are left as they were', async () => {
  const before = [Math.random, Date, performance.now];
  await withRule((cart) => (cart.coins += fromOutside(cart.entity.scene.engine, 'date', () => Date.now())));
  await checkDeterminism({ version: '1', createGame: () => new Busy() }, { frames: 90 });
  expect([Math.random, Date, performance.now, keel.Core.Instance]).toEqual([...before, null]);
});

test.each([
  ['Math.random', () => Math.random()],
  ['Date.now', () => Date.now() % 1000],
  ['new Date', () => new Date().getSeconds()],
  ['performance.now', () => performance.now()],
])('a stray %s is found, with the system that let it in', async (_, read) => {
  await expect(withRule((cart) => keel.Time.frameCount >= 7 && (cart.coins = read()))).rejects.toThrow(
    /differ after frame 7: Cart.coins of entity "Cart" \(id 1\) is [\d.]+ in one, and [\d.]+ in the other. System Culprit wrote it/,
  );
});

test('so is one that is seldom felt, and one outside the systems', async () => {
  await expect(withRule((cart) => Math.random() < 0.1 && cart.coins++)).rejects.toThrow('System Culprit');
  await expect(check((scene) => (cartOf(scene).coins = Math.random()))).rejects.toThrow(
    /after frame 0.*outside the systems/,
  );
});

test('a field that is not saved is named', async () => {
  const spend = (cart, system) => (system.cooldown = (system.cooldown ?? 0) + 1) % 15 === 0 && cart.coins++;
  await expect(withRule(spend)).rejects.toThrow(
    /saved after frame 20 differs after frame 30: Cart.coins .* is 2 without the save, and 1 with it. System Culprit wrote it. .*need @Serialize: Culprit.cooldown/,
  );
});

test('so is one of a service', async () => {
  class Bank {
    @keel.Serialize() gold = 0;
    hidden = 0;
  }
  const saving = (scene) => {
    const bank = new Bank();
    scene.services.registerInstance(Bank, bank);
    addRule(scene, 'Interest', () => (bank.gold += bank.hidden++));
  };
  await expect(check(saving)).rejects.toThrow('need @Serialize: Bank.hidden');
});

test('a game that can never be saved exactly is told why, unless that check is left out', async () => {
  const timed = (scene) => scene.engine.schedule(99, () => {});
  await expect(check(timed)).rejects.toThrow(/No frame from 20 on[^]*a timer from schedule/);
  await expect(checkDeterminism(gameWith(timed), { saveAt: false })).resolves.toBeUndefined();
});
