export type { AnyClass, ClassMarker, FieldMarker } from './base/class-data';
export { ErrorBoundary, type ErrorReport } from './base/error-boundary';
export { EventBus, type ListenerOptions, type Unsubscribe } from './base/event-bus';
export { createLogger, Logger, type LogLevel } from './base/logger';
export { PortableMath } from './base/portable-math';
export { Random } from './base/random';
export type { TypedEventBus } from './base/typed-events';
export { type Point, type Rect, type Size, Vec2 } from './base/vec2';

export { Injectable, InjectProperty, Updatable } from './services/decorators';
export {
  type IService,
  ServiceContainer,
  ServiceContainer as EngineContext,
  type ServiceFactory,
} from './services/service-container';
export {
  createServiceToken,
  type ServiceId,
  ServiceKey,
  type ServiceKey as ServiceToken,
} from './services/service-key';

export type { CommandBuffer } from './ecs/command-buffer';
export { Component, type ComponentType, ECSComponent } from './ecs/component';
export { EEntityLifecyclePolicy, Entity, type EntityDebugInfo } from './ecs/entity';
export { defineBlueprint, ECSEntity, type EntityBlueprint } from './ecs/entity-blueprint';
export {
  type EntityReference,
  entityRef,
  entityRef as EntityRef,
  type ReferenceTracker,
} from './ecs/entity-ref';
export { EntitySystem } from './ecs/entity-system';
export { type EntityHandle, type HandleManager, isValidHandle, NULL_HANDLE } from './ecs/handle';
export { HierarchyComponent } from './ecs/hierarchy';
export { HierarchySystem } from './ecs/hierarchy-system';
export { Matcher } from './ecs/matcher';
export type { ChunkOf, Packed, PackedArrays, PackedFields } from './ecs/packed/fields';
export { packed } from './ecs/packed/packed';
export { createSpawner, type Spawner } from './ecs/packed/spawner';
export { Property, type PropertyOptions } from './ecs/property';
export type { ChunksOf, Instances, Query } from './ecs/query';
export type { QueryCache } from './ecs/query-cache';
export type { ReactiveQuery, ReactiveQueryConfig } from './ecs/reactive-query';
export type { ComponentEvent, EntityEvent, GameSceneEvents, SceneEvents } from './ecs/scene-events';
export { ECSSystem, Phase, System, type SystemOptions } from './ecs/system';
export { IntervalSystem, PassiveSystem, ProcessingSystem } from './ecs/system-kinds';
export type { SystemScheduler } from './ecs/system-scheduler';
export { Time, type TimeState } from './ecs/time';
export { defineTrait, type Trait, trait, type UntypedTrait } from './ecs/traits';

export type { DebugData, SystemDebugData } from './debug/debug-data';
export type {
  EngineSnapshot,
  EntitySnapshot,
  ErrorSnapshot,
  Inspector,
  KeelGlobal,
  SceneSnapshot,
  SystemSnapshot,
} from './debug/inspector';

export { Core } from './runtime/core';
export { Engine, type EngineEvents, type GameEngineEvents } from './runtime/engine';
export type { DebugConfig, DesignResolution, EngineConfig, Fit, ICoreConfig } from './runtime/engine-config';
export type { EntityBuilder, FluentApi } from './runtime/fluent-api';
export type { GameLoop, LoopStats } from './runtime/game-loop';
export {
  EngineKey,
  ErrorBoundaryKey,
  EventBusKey,
  GameLoopKey,
  InspectorKey,
  LoggerKey,
  QueryCacheKey,
  RandomKey,
  SceneManagerKey,
  SystemSchedulerKey,
} from './runtime/keys';
export type { IPlugin, Plugin, PluginInfo } from './runtime/plugins';
export * from './processes';
export { BinarySerializer } from './saves/binary-serializer';
export type { SaveData } from './saves/build';
export { IgnoreSerialization } from './saves/ignore-serialization';
export type { SaveFilter } from './saves/keeping';
export type { LoadOptions } from './saves/load';
export type { SaveOptions } from './saves/save';
export { type SavedFields, Serializable, type SerializableOptions, Serialize } from './saves/serializable';
export { type IScene, Scene } from './runtime/scene';
export type { QueryResult } from './runtime/scene-entities';
export { SceneManager } from './runtime/scene-manager';
export type { ITimer } from './runtime/timers';
export { World, type WorldConfig } from './runtime/world';
export { WorldManager } from './runtime/world-manager';

export type { AssetHandle } from './render/assets/asset-handle';
export { type AssetManager, AssetManagerKey, type AssetState } from './render/assets/asset-manager';
export {
  nativeTexture,
  Texture,
  texture,
  textureFromPixels,
  type TextureInput,
  Textures,
} from './render/assets/texture';
export { Camera, CameraKey, type FollowOptions } from './render/camera';
export { drawSprite } from './render/draw-sprite';
export { type Drawable, type DrawableOptions, isReallyVisible } from './render/drawable';
export { type FillDirection, type FilledOptions, FilledSprite } from './render/filled-sprite';
export * from './render/host';
export { HostNode, type HostNodeOptions, prefab, type PrefabHandle } from './render/host-node';
export { type Layer, type LayerOptions, type Layers, LayersKey } from './render/layers';
export { PackedSprites, type PackedSpritesOptions } from './render/horde/packed-sprites';
export { type NineSliceOptions, NineSliceSprite } from './render/nine-slice-sprite';
export { type AnimationClip, SpriteAnimator } from './render/sprite-animator';
export { type SheetGrid, SpriteComponent, type SpriteOptions } from './render/sprite-component';
export { type TiledOptions, TiledSprite } from './render/tiled-sprite';
export { type AbsoluteTransform, Transform, type TransformOptions } from './space/transform';
export { type Viewport, ViewportKey } from './render/viewport';

export { type InputManager, InputManagerKey } from './input/input-manager';
export type { Pointer } from './input/pointer';

export { attachHost, type HostLink, type RendererOptions, RendererPlugin } from './hosting/attach-host';
export { type DriverScript, HostDriver, type ManagerSettings } from './hosting/host-driver';

export { bitmapFont, type BitmapFontHandle } from './text/bitmap-font';
export { installBitmapFont, type InstallFontOptions } from './text/install-bitmap-font';
export type { BitmapOption, TextOptions } from './text/text-block';
export { TextComponent, type TextComponentOptions } from './text/text-component';
export type { ColorInput, DropShadow, TextStyle } from './text/text-style';

export { Clip, type ClipOptions } from './ui/clip';
export type { PanelBackground } from './ui/fill';
export type { LayoutOptions } from './ui/flex-layout';
export type { Gesture } from './ui/pointers/gesture';
export type { HitShape } from './ui/pointers/hit-shape';
export { type GestureHandler, Interactive, type InteractiveOptions } from './ui/pointers/interactive';
export { ScreenFollow, type ScreenFollowOptions } from './ui/screen-follow';
export type { UIElement } from './ui/ui-element';
export { UIPanel, type UIPanelOptions } from './ui/ui-panel';
export { UIText, type UITextOptions } from './ui/ui-text';
export * from './ui/widgets';

export * from './audio';
export * from './storage';

export { ParticleAnimators } from './particles/animators';
export type {
  Curve,
  EmitEvents,
  EmitterConfig,
  EmitterOptions,
  Lerped,
  NumberRange,
  Particle,
  ParticleAnimator,
  ParticleColor,
  SpawnShape,
} from './particles/emitter-config';
export { ParticleEffects, ParticleEffectsKey } from './particles/particle-effects';
export { type ParticleColorInput, ParticleEmitterComponent } from './particles/particle-emitter-component';
export { ParticleColors, ParticlePresets } from './particles/presets';
export { definePreset, ParticlesPlugin } from './particles/user-presets';
