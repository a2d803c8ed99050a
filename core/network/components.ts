import { type Point, Vec2 } from '../base/vec2';
import { Component, ECSComponent } from '../ecs/component';
import type { Entity } from '../ecs/entity';
import { Transform } from '../space/transform';

/** On the server, it makes an entity replicate. On a client, it says which of the server's entities this is. */
export class NetworkIdentity extends Component {
  /** The same on the server and on every client, for as long as the entity lives. It is given by the end of the tick. */
  netId = 0;
  /** On a client, whether this is the entity that its inputs steer. */
  bIsLocalPlayer = false;
  /** True on the server, and on the client that owns the entity. Only the server's changes replicate. */
  bHasAuthority = false;

  constructor(
    /** The name of the factory that makes it on clients. */
    public prefab = '',
    /** The client that it belongs to, or 0 for the server. */
    public ownerId = 0,
  ) {
    super();
  }
}
ECSComponent('NetworkIdentity')(NetworkIdentity);

/** The replicated place of an entity. If the entity has a `Transform`, `position` and `rotation` are that one's. */
export class NetworkTransform extends Component {
  /** On a client, the pixels a second at which it moved in the last frame. */
  velocity: Point = new Vec2();
  /** @internal */
  $jumps = 0;
  private readonly own = { position: new Vec2(), rotation: 0 };

  /** In pixels, relative to the parent. */
  get position(): Point {
    return this.place.position;
  }
  set position(position: Point) {
    this.place.position.copy(position);
  }

  /** In radians, clockwise. */
  get rotation(): number {
    return this.place.rotation;
  }
  set rotation(rotation: number) {
    this.place.rotation = rotation;
  }

  /** On the server, moves it so that clients show a jump and no glide. */
  teleport(x: number, y: number): void {
    this.place.position.set(x, y);
    this.$jumps++;
  }

  private get place(): { position: Vec2; rotation: number } {
    return this.entity?.getComponent(Transform) ?? this.own;
  }
}
ECSComponent('NetworkTransform')(NetworkTransform);

/** On the server, what a player asked for in this tick. The room keeps it on the player's entity. */
export class NetworkInput extends Component {
  /** The direction of the tick's last input, at most 1 long; zero if there was none. */
  readonly moveDir = new Vec2();
  /** The tick's actions, in order. They are whatever the client sent. */
  readonly actions: string[] = [];
}
ECSComponent('NetworkInput')(NetworkInput);

/** @internal What holds the position and rotation that replicate. */
export interface Place {
  readonly position: Point;
  rotation: number;
}

/** @internal */
export function placeOf(entity: Entity): Place | null {
  return entity.getComponent(Transform) ?? entity.getComponent(NetworkTransform);
}
