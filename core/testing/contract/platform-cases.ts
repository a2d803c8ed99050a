import { AssetManagerKey } from '../../render/assets/asset-manager';
import { ViewportKey } from '../../render/viewport';
import { StorageKey } from '../../storage';
import { eventually, rigCase } from './rig-case';
import type { ContractCase, Stage } from './stage';

async function hiding(stage: Stage): Promise<void> {
  const { rig } = stage;
  const seen: string[] = [];
  const stops = ['hide', 'show'].map((type) => rig.engine.events.on(type, () => seen.push(type)));
  try {
    await rig.setHidden!(true);
    await rig.setHidden!(true);
    stage.expect('The events before any frame', seen, ['hide']);
  } finally {
    await rig.setHidden!(false);
  }
  await rig.setHidden!(false);
  await rig.frame();
  stops.forEach((stop) => stop());
  stage.expect('The events', seen, ['hide', 'show']);
}

async function storing(stage: Stage): Promise<void> {
  const store = stage.rig.store!;
  const storage = stage.scene.use(StorageKey);
  await store.write('contract', 'theirs');
  for (const value of [{ level: 3, name: '关卡 🙂' }, '关'.repeat(400_000), 0]) {
    storage.save('contract', value);
    stage.expect('It comes back', JSON.stringify(storage.load('contract')) === JSON.stringify(value), true);
    stage.expect("It is in the platform's store", Boolean(await store.read('keel:contract')), true);
  }
  storage.remove('contract');
  stage.expect('What is left', [storage.load('contract'), await store.read('contract')], [null, 'theirs']);
}

async function safeArea(stage: Stage): Promise<void> {
  const { rig } = stage;
  const viewport = stage.scene.use(ViewportKey);
  const becomes = (...expected: number[]): Promise<void> =>
    eventually(
      () => rig.frame(),
      () => {
        const { x, y, width, height } = viewport.safeArea;
        stage.expectNear('The safe area', [x, y, width, height], expected, 1);
      },
    );
  try {
    await rig.setInsets!({ top: 20, right: 44, bottom: 20, left: 44 });
    await becomes(44, 20, 392, 280);
  } finally {
    await rig.setInsets!({ top: 0, right: 0, bottom: 0, left: 0 });
  }
  await becomes(0, 0, 480, 320);
}

async function borders(stage: Stage): Promise<void> {
  const { key, borders: expected } = stage.rig.sliced!;
  const texture = await stage.scene.use(AssetManagerKey).host!.loadTexture(key);
  const [actual, wanted] = [texture.borders, expected].map((each) => [
    each?.top,
    each?.right,
    each?.bottom,
    each?.left,
  ]);
  texture.release();
  stage.expect('The top, right, bottom and left borders', actual, wanted);
}

/** @internal */
export const platformCases: ContractCase[] = [
  rigCase('hide and show', ['setHidden'], hiding),
  rigCase('storage', ['store'], storing),
  rigCase('safe area', ['setInsets'], safeArea),
  rigCase('the borders of a frame', ['sliced'], borders),
];
