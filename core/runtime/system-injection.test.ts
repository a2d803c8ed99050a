import { Injectable, InjectProperty, Scene, System } from 'keel-ecs';

class Wallet extends System {}
class Purse extends Wallet {}

@Injectable(Wallet)
class Shop extends System {
  @InjectProperty(Wallet) field!: Wallet;
  constructor(readonly argument: Wallet) {
    super();
  }
}

test('a system is injected by its class, ahead of a subclass, for as long as it is in the scene', () => {
  const scene = new Scene();
  const [purse, wallet] = [scene.addSystem(new Purse()), scene.addSystem(new Wallet())];
  const shop = scene.addSystem(Shop);
  for (const found of [shop.field, shop.argument, scene.use(Wallet)]) expect(found).toBe(wallet);
  scene.removeSystem(wallet);
  expect(scene.use(Wallet)).toBe(purse);
  scene.removeSystem(purse);
  expect(() => scene.use(Wallet)).toThrow('Service Wallet is not registered');
});

test('a game may still register something under the class of a system, and that wins', () => {
  const scene = new Scene();
  const other = new Wallet();
  scene.addSystem(new Wallet());
  expect(scene.services.has(Wallet)).toBe(false);
  scene.services.registerInstance(Wallet, other);
  expect(scene.use(Wallet)).toBe(other);
});
