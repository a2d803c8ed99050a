/** Input, sprites, text, particles and the network. */
import type { Point } from '../../base/vec2';
import type { Component, ComponentType } from '../../ecs/component';
import type { Entity } from '../../ecs/entity';
import { type InputManager, InputManagerKey } from '../../input/input-manager';
import { NetworkIdentity } from '../../network/components';
import { NetworkServiceToken, ServerKey } from '../../network/keys';
import { ParticleEffectsKey } from '../../particles/particle-effects';
import { ParticleEmitterComponent } from '../../particles/particle-emitter-component';
import { SpriteComponent } from '../../render/sprite-component';
import { TextComponent } from '../../text/text-component';
import type { Definition } from '../definition';
import type { ExecutionContext } from '../execution-context';
import { action, borrowing, giving, pure } from './define';

const inputOf = ({ scene }: ExecutionContext): InputManager | undefined => scene?.use(InputManagerKey);
const button = (type: string, state: 'isPressed' | 'isJustPressed' | 'isJustReleased'): Definition =>
  pure(
    'input',
    type,
    'action:string',
    'result:bool',
    (context, name: string) => inputOf(context)?.[state](name) ?? false,
  );

/** Acts on a component of an entity, if it has one. */
function on<C extends Component, T>(
  category: string,
  kind: ComponentType<C>,
  type: string,
  input: string,
  act: (component: C, value: T) => unknown,
): Definition {
  return action(
    category,
    type,
    input ? `entity:entity, ${input}` : 'entity:entity',
    '',
    (_, entity: Entity | null, value: T) => {
      const component = entity?.getComponent(kind);
      if (component) act(component, value);
    },
  );
}

const identity = (
  type: string,
  output: string,
  field: keyof NetworkIdentity,
  otherwise: unknown,
): Definition =>
  pure(
    'network',
    type,
    'entity:entity',
    output,
    (_, entity: Entity | null) => entity?.getComponent(NetworkIdentity)?.[field] ?? otherwise,
  );
const isServer = ({ scene }: ExecutionContext): boolean => scene?.services.has(ServerKey) ?? false;

/** @internal */
export function featureNodes(): Definition[] {
  return [
    button('IsPressed', 'isPressed'),
    button('IsJustPressed', 'isJustPressed'),
    button('IsJustReleased', 'isJustReleased'),
    pure(
      'input',
      'GetAxis',
      'negative:string, positive:string',
      'result:float',
      (context, less: string, more: string) => inputOf(context)?.getAxis(less, more) ?? 0,
    ),
    giving(
      'input',
      'GetPointer',
      '',
      'position:vector2, isDown:bool',
      (vector) => (context) => {
        const at = inputOf(context)?.pointer.world;
        return vector(context, at?.x ?? 0, at?.y ?? 0);
      },
      (context) => inputOf(context)?.pointer.isDown ?? false,
    ),

    on(
      'sprite',
      SpriteComponent,
      'SetTint',
      'tint:int=16777215',
      (sprite, tint: number) => (sprite.tint = tint),
    ),
    on(
      'sprite',
      SpriteComponent,
      'SetAlpha',
      'alpha:float=1',
      (sprite, alpha: number) => (sprite.alpha = alpha),
    ),
    on('text', TextComponent, 'SetText', 'text:string', (label, text: string) => label.setText(text)),
    on('particles', ParticleEmitterComponent, 'StartEmitting', '', (emitter) => emitter.emit()),
    on('particles', ParticleEmitterComponent, 'StopEmitting', '', (emitter) => emitter.stop()),
    on('particles', ParticleEmitterComponent, 'BurstParticles', 'count:int=10', (emitter, count: number) =>
      emitter.burst(count),
    ),
    borrowing(
      action(
        'particles',
        'PlayEffect',
        'preset:string, position:vector2',
        'entity:entity',
        ({ scene }, preset: string, { x, y }: Point) =>
          scene && scene.use(ParticleEffectsKey).addEffectAt(x, y, preset).entity,
      ),
    ),

    identity('IsLocalPlayer', 'isLocal:bool', 'bIsLocalPlayer', false),
    identity('GetNetworkId', 'netId:int', 'netId', 0),
    pure(
      'network',
      'HasAuthority',
      'entity:entity',
      'hasAuthority:bool',
      (context, entity: Entity | null) =>
        isServer(context) || (entity?.getComponent(NetworkIdentity)?.bHasAuthority ?? false),
    ),
    pure('network', 'IsServer', '', 'isServer:bool', isServer),
    pure(
      'network',
      'GetLocalPlayerId',
      '',
      'playerId:int',
      ({ scene }) => scene?.services.tryResolve(NetworkServiceToken)?.clientId ?? 0,
    ),
  ];
}
