/* global Laya */
import { rig } from '../../test/hosts/pages/laya-rig.mjs';
import { defineBench, SIZE } from './cases.mjs';

const abgr = (tint) => (0xff000000 | ((tint & 255) << 16) | (tint & 0xff00) | (tint >> 16)) >>> 0;
let texture;

defineBench(rig, {
  async prepare() {
    texture = await rig.nativeFrame();
  },
  sprite(tint) {
    const node = rig.child(rig.canvasNode());
    const command = node.graphics.drawTexture(texture, -SIZE / 2, -SIZE / 2, SIZE, SIZE);
    command.color = abgr(tint);
    return { node, command };
  },
  place({ node }, item) {
    node.pos(item.x, item.y);
    node.rotation = item.rotation * 57.2958;
  },
  // The alpha goes in the command, which batches. The node's own alpha would be far slower on 3.3.
  style({ node, command }, { scale, tint, alpha }) {
    node.scale(scale, scale);
    command.color = abgr(tint);
    command.alpha = alpha;
    if (node.graphics.repaint) node.graphics.repaint();
    else node.repaint();
  },
  label(x, y) {
    const label = Object.assign(rig.canvasNode().addChild(new Laya.Text()).pos(x, y), {
      fontSize: 20,
      color: '#ffffff',
    });
    return (text) => (label.text = text);
  },
});
