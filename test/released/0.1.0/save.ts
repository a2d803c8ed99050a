// Opens a scene that the release saved, and opens it again after saving it anew.
import { readFileSync } from 'node:fs';
import {
  Component,
  ECSComponent,
  ECSEntity,
  Entity,
  entityRef,
  NULL_HANDLE,
  ParticleEmitterComponent,
} from 'keel-ecs';
import { Scene, ScreenFollow, Serializable, Serialize, SpriteAnimator, SpriteComponent } from 'keel-ecs';
import { TextComponent, Transform, UIPanel, type UIText, Vec2 } from 'keel-ecs';

@ECSEntity('Knight')
@Serializable({ version: 1 })
class Knight extends Entity {
  @Serialize() level = 1;
}

@ECSComponent('Bag')
@Serializable({
  version: 2,
  migrations: { 1: ({ gold, ...rest }) => ({ ...rest, coins: new Map([['gold', gold]]) }) },
})
class Bag extends Component {
  @Serialize() coins = new Map<string, number>();
  @Serialize() keys = new Set<string>();
  @Serialize() found = new Vec2();
  @Serialize() when = new Date(0);
  @Serialize() bytes = new Uint8Array();
  @Serialize() odd: unknown[] = [];
  @Serialize() owner: Entity | null = null;
  @Serialize() handle = NULL_HANDLE;
  @Serialize() @entityRef() ownerId: number | null = null;
}

function print(scene: Scene) {
  const knight = scene.findByType(Knight)!;
  console.log(
    scene.entities.map((each) => each.name).join(),
    knight.children.map((each) => each.name).join(),
  );
  console.log(knight.level, knight.tag, [...knight.tags].join(), knight.isPersistent, knight.persistentId);
  const { x, y, rotation, scale } = knight.get(Transform);
  console.log(x, y, rotation, scale.x, scale.y);
  const sprite = knight.get(SpriteComponent);
  console.log(sprite.texture.key, sprite.layer, sprite.zIndex, sprite.tint, sprite.flipX, sprite.blend);
  const animator = knight.get(SpriteAnimator);
  console.log(animator.current, animator.playing, animator.clips.walk.fps, animator.clips.walk.frames.join());
  const emitter = knight.get(ParticleEmitterComponent);
  console.log(emitter.isEmitting, emitter.config.rate, String(emitter.config.lifetime));

  const bag = scene.findEntity('Bag')!.get(Bag);
  console.log(bag.entity.enabled, bag.coins.get('gold'), [...bag.keys].join(), bag.found.x, bag.found.y);
  console.log(bag.when.toISOString(), bag.bytes.join(), ...bag.odd);
  console.log(bag.owner === knight, bag.handle === knight.handle, bag.ownerId === knight.id);

  const sign = scene.findEntity('Sign')!;
  const text = sign.get(TextComponent);
  console.log(text.text, text.style.fontSize, text.style.fill, sign.get(ScreenFollow).target === knight);
  const panel = scene.findEntity('Menu')!.get(UIPanel);
  console.log(panel.layout.gap, panel.background!.color, (panel.children[0] as UIText).text);
}

const scene = new Scene();
scene.deserialize(readFileSync('save.json'));
print(scene);
const again = new Scene();
again.deserialize(scene.serialize());
print(again);
