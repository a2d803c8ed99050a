import { System, TextComponent, Transform } from 'keel-ecs';
import { ENetworkState, NetworkServiceToken } from 'keel-ecs/network';
import { ARENA } from '../arena';
import { attach } from './parts';

const HELP = 'Arrows or WASD: move   ·   Space: fire   ·   Shift or E: dash';

/** A line of help, and the round-trip time or what is wrong with the line. */
export class Hud extends System {
  private status!: TextComponent;

  protected override onInitialize(): void {
    const root = this.scene.createEntity('Hud').add(new Transform(ARENA.width / 2, 0)).entity;
    const options = { anchor: { x: 0.5, y: 0.5 }, style: { fontSize: 16, fill: 0x9aa6dc }, layer: 'ui' };
    attach(root, 0, ARENA.height - 20, new TextComponent({ ...options, text: HELP }));
    this.status = attach(root, 0, 20, new TextComponent(options));
  }

  override update(): void {
    const { state, roundTripTime, lastError } = this.use(NetworkServiceToken);
    if (state === ENetworkState.Connected)
      this.status.setText(`Round trip: ${Math.round(1000 * roundTripTime)} ms`);
    else if (state === ENetworkState.Connecting) this.status.setText('Connecting…');
    else this.status.setText(lastError?.message ?? 'Disconnected');
  }
}
