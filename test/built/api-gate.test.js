// Shows that the gate can fail, and that it lets additions through, on edited copies of the first baseline.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { findBreaks } = require('../../scripts/api/breaks');
const { compile, filesIn, freeze, readBuilt, thaw } = require('../../scripts/api/declarations');
const { root } = require('../support/programs');

const baseline = readFileSync(join(root, 'api/released/0.1.0.txt'), 'utf8');

/** The breaks after some edits. Each replaces the first `from` at or after `place`; `$&` stands for it. */
function breaksAfter(edits) {
  const edited = edits.reduce((text, [place, from, to]) => {
    const at = text.indexOf(place);
    if (at < 0 || !text.includes(from, at))
      throw new Error(`The baseline has no "${from}" after "${place}".`);
    return text.slice(0, at) + text.slice(at).replace(from, to);
  }, baseline);
  return findBreaks(thaw(baseline), thaw(edited));
}

// prettier-ignore
const BREAKS = [
  // Names.
  ['// entries/formats', 'formats.d.ts', 'other.d.ts', 'The entry formats is gone'],
  ['// core/index', 'createLogger, ', '', 'createLogger is gone from the entry index'],
  ['// core/index', ', type Unsubscribe', '', 'Unsubscribe is gone from the entry index'],
  ['// core/index', '{ Matcher }', '{ type Matcher }', 'Matcher is no longer a value of the entry index'],
  ['declare global', '__keel__', '__other__', '__keel__ is gone'],
  // Members.
  ['class Random ', 'chance(', 'odds(', 'Random.chance is gone'],
  ['class Process ', 'static call(', 'static invoke(', 'Process.call is gone'],
  ['class Scene ', 'protected unload(): void;', '', 'Scene.unload is gone'],
  ['class SceneEntities ', 'spawnEmpty(', 'spawnBare(', 'Scene.spawnEmpty is gone'],
  ['class CoreFacade ', 'isPluginInstalled(', 'hasPlugin(', 'CoreFacade.isPluginInstalled is gone'],
  ['interface WorldConfig ', 'seed?: number;', '', 'WorldConfig.seed is gone'],
  ['class NodeRunner ', 'fast?: boolean;', '', 'NodeRunner.start(#1).fast is gone'],
  ['const Textures', 'readonly glow: Texture;', '', 'Textures.glow is gone'],
  ['class Vec2 ', 'normalize(', 'protected $&', 'Vec2.normalize has become protected'],
  ['class Vec2 ', 'length(', 'private $&', 'Vec2.length is gone'],
  ['class Camera ', 'rotation:', 'readonly $&', 'Camera.rotation has become readonly'],
  ['class Camera ', 'set zoom(zoom: number);', '', 'Camera.zoom has become readonly'],
  ['interface LoopStats ', 'fps:', 'fps?:', 'LoopStats.fps has become optional'],
  ['class System ', 'priority: number;', 'get priority(): number; set priority(to: number);', 'System.priority has become another kind'],
  ['class NetworkInput ', ' extends Component', '', 'NetworkInput no longer extends Component'],
  // What Keel takes.
  ['class Random ', 'label: string | number', 'label: string', 'Random.fork(label) was string | number and is string'],
  ['class Random ', 'next()', 'next(bits: number)', 'Random.next needs more arguments'],
  ['class Vec2 ', 'set(x: number, y?:', 'set(x: number, y:', 'Vec2.set needs more arguments'],
  ['class Vec2 ', ', factor?: number', '', 'Vec2.add(factor) is gone'],
  ['class Vec2 ', 'copy(other: Point', 'copy(other: Vec2', 'Vec2.copy(other) was Point and is Vec2'],
  ['class InputManager ', 'codes: readonly string[]', 'codes: string[]', 'InputManager.mapAction(codes) was'],
  ['class CommandBuffer ', 'destroyEntity(entity: Entity', 'destroyEntity(entity: Component', 'CommandBuffer.destroyEntity(entity) was'],
  ['class Transform ', 'constructor(from: Point | TransformOptions);', '', 'new Transform'],
  ['class Logger ', 'constructor(', 'private $&', 'new Logger can no longer be called'],
  ['class HostDriver ', 'constructor(', 'protected $&', 'new HostDriver has become protected'],
  ['class ParticleEffects ', 'class', 'abstract class', 'new ParticleEffects has become abstract'],
  ['class Random ', 'pick<T>', 'pick<T extends object>', 'Random.pick<T> was unknown and is object'],
  ['type LogLevel ', " | 'none'", '', 'Logger.level was'],
  ['interface FollowOptions ', '{', '{ speed: number;', 'FollowOptions.speed is a new required member'],
  ['interface ListenOptions ', 'port?:', 'port:', 'IGameServerConfig.port has become required'],
  ['type SetupArgs', ': [', ': [never', 'Scene.spawn(args) was'],
  // What Keel gives.
  ['class Random ', 'max: number): number', '$& | null', 'Random.range() was number and is number | null'],
  ['class GameServer ', 'get rooms(): Room[]', 'get rooms(): readonly Room[]', 'GameServer.rooms was'],
  ['class NetworkService ', 'Promise<boolean>', 'Promise<boolean | string>', 'NetworkService.connect() was'],
  ['type AssetState ', "'absent'", "$& | 'stale'", 'AssetManager.stateOf() was'],
  ['class Process ', '(share: number)', '(share: number | null)', 'Process.over(onProgress)(share) was'],
  ['class Entity<', 'this is this & T', 'boolean', 'Entity.hasTrait is no longer a type guard'],
  ['const Changed', 'Blend: 32', 'Blend: 64', 'Changed.Blend was 32 and is 64'],
  // What users implement.
  ['interface Host ', '{', '{ vibrate(): void;', 'Host.vibrate is a new required member'],
  ['interface HostView<', '{', '{ show(): void;', 'HostView.show is a new required member'],
  ['interface NetworkSocket ', '{', '{ ping(): void;', 'NetworkSocket.ping is a new required member'],
  ['interface IService ', '{', '{ name: string;', 'IService.name is a new required member'],
  ['interface Host ', 'present?(', 'present(', 'Host.present has become required'],
  ['interface Host ', 'Size | null', 'Size', 'Host.measure() was'],
  ['interface Host ', 'loadFont(key: string', '$& | number', 'Host.loadFont(key) was'],
  ['class IntervalSystem ', '{', '{ protected abstract tick(): void;', 'IntervalSystem.tick is a new abstract member'],
  ['class Scene ', 'protected onStart', 'protected abstract onStart', 'Scene.onStart is a new abstract member'],
  ['class Scene ', 'onProgress(_share: number): void', 'onProgress(_share: number): boolean', 'Scene.onProgress() was void'],
  ['// adapters/laya/ecs-manager', 'onUpdate(): void;', '', 'ECSManager.onUpdate is gone'],
];

// prettier-ignore
const ADDITIONS = [
  ['// core/render/host.d', 'export type BlendMode', 'export declare function vibrate(): void; $&'],
  ['// core/index', 'export type { CommandBuffer }', 'export { CommandBuffer }'],
  ['class Entity<', '{', '{ private secret; clone(): Entity;'],
  ['class Scene ', '{', '{ private secret; protected onPause(): void;'],
  ['class Scene ', 'serialize()', 'serialize(options?: { exact?: boolean })'],
  ['class System ', '{', '{ whilePaused: boolean;'],
  ['class World ', '{', '{ constructor(name?: string);'],
  ['class Random ', 'int(', 'int(max: number): number; $&'],
  ['class Random ', 'label: string | number', '$& | symbol'],
  ['class Random ', 'chance(probability:', 'chance(odds?:'],
  ['class Random ', 'pick<T>(items: readonly T[]): T', 'pick<Item>(items: readonly Item[]): Item'],
  ['class Camera ', 'out?: Vec2): Vec2', 'out?: Point): Vec2'],
  ['class Camera ', 'rotation: number;', 'get rotation(): number; set rotation(to: number | string);'],
  ['class NetworkService ', 'disconnect(): Promise<void>', 'disconnect(...why: string[]): Promise<void>'],
  ['class InputManager ', 'releaseAll(): void', 'releaseAll(): number'],
  ['class WorldManager ', 'World | null', 'World'],
  ['class Room ', 'handleInput(clientId: number', 'handleInput<Id extends number>(clientId: Id'],
  ['class Matcher ', 'private constructor', 'constructor'],
  ['class IntervalSystem ', 'protected getIntervalDelta', 'getIntervalDelta'],
  ['class CoreFacade ', 'CoreFacade', 'Facade'],
  ['const Core:', 'CoreFacade', 'Facade'],
  ['interface Host ', '{', '{ vibrate?(): void;'],
  ['interface LayerOptions ', '{', '{ still?: boolean;'],
  ['interface FollowOptions ', 'lag?: number', '$& | Point'],
  ['interface Pointer ', '{', '{ readonly cancelled: boolean;'],
  ['interface EngineEvents ', '{', '{ hide: undefined;'],
  ['interface SystemSnapshot ', '{', '{ errors: number;'],
  ['const Tween', '{', '{ color(target: object): Process;'],
];

describe('the gate reports', () => {
  let breaks;
  beforeAll(() => void (breaks = breaksAfter(BREAKS)));

  test.each(BREAKS.map((each) => each[3]))('%s', (message) => {
    expect(breaks).toContainEqual(expect.stringContaining(message));
  });
});

test('additions, widenings and new names for what is not exported pass', () => {
  expect(breaksAfter(ADDITIONS)).toEqual([]);
});

test('a new baseline compiles by itself, and has lost nothing public', () => {
  const built = readBuilt(root);
  const frozen = thaw(freeze(built));
  const program = compile({ frozen });
  const errors = filesIn(program, 'frozen').flatMap((file) => program.getSemanticDiagnostics(file));
  expect(errors.map(({ file, messageText }) => [file.fileName, messageText])).toEqual([]);
  expect(findBreaks(built, frozen)).toEqual([]);
});
