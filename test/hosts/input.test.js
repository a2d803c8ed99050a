/* global K, rig, Laya */
const { describeHosts, isEngine } = require('./rig/suite');

describeHosts({ only: isEngine, touch: true }, (session, host) => {
  const run = (action, argument) => session.run(action, argument);
  const seen = () => run(() => rig.frames(4).then(() => window.seen.splice(0)));
  const drag = async (from, to, between) => {
    const { mouse } = session.page;
    await mouse.move(...from);
    await mouse.down();
    await run(() => rig.frames(2));
    if (between) await run(between);
    await mouse.move(...to);
    await mouse.up();
  };

  beforeEach(() =>
    run(async () => {
      await rig.play();
      window.seen = [];
      rig.onClick((window.button = rig.box(190, 110, 100, 100, '#00ff00')), () => window.seen.push('click'));
      window.record = () =>
        K.Core.schedule(0, true, null, () => {
          for (const code of ['Pointer', 'KeyW']) {
            if (rig.input().isJustPressed(code)) window.seen.push(`+${code}`);
            if (rig.input().isJustReleased(code)) window.seen.push(`-${code}`);
          }
        });
      window.record();
      await rig.frames(2);
    }),
  );

  test("a click on the user's button is theirs, and one beside it the game's", async () => {
    await session.page.mouse.click(240, 160);
    expect(await seen()).toEqual(['click']);
    await session.page.mouse.click(50, 50);
    expect(await seen()).toEqual(['+Pointer', '-Pointer']);
  });

  test('a press that ends over the button, or off the page, is released', async () => {
    if (host.kind === 'laya')
      await run(() =>
        ['mousemove', 'mouseup'].forEach((type) =>
          window.button.on(type, null, (event) => event.stopPropagation()),
        ),
      );
    for (const end of [
      [240, 160],
      [600, 400],
    ]) {
      await drag([50, 50], end);
      expect(await seen()).toEqual(['+Pointer', '-Pointer']);
    }
  });

  test('a press whose release the engine never delivers is released', async () => {
    await drag([50, 50], [60, 60], () => {
      if (window.Laya) Laya.InputManager.mouseEventsEnabled = false;
      else
        window.addEventListener('mouseup', (event) => event.stopPropagation(), { capture: true, once: true });
    });
    expect(await seen()).toEqual(['+Pointer', '-Pointer']);
    await run(() => void (window.Laya && (Laya.InputManager.mouseEventsEnabled = true)));
    // The engine itself waits for a release.
    await session.page.mouse.click(60, 60);
  });

  test('a key that is held while Command comes up is released', async () => {
    await session.page.keyboard.down('Meta');
    await session.page.keyboard.down('KeyW');
    await run(() => rig.frames(2));
    await session.page.keyboard.up('Meta');
    expect(await seen()).toEqual(['+KeyW', '-KeyW']);
    await session.page.keyboard.up('KeyW');
  });

  test("typing in the user's field presses no key, and releases one that was held", async () => {
    const { keyboard, mouse } = session.page;
    await run(async () => {
      if (window.Laya) window.field = rig.canvasNode().addChild(new Laya.Input()).size(200, 40).pos(20, 20);
      // Not every build has an EditBox. It is an element of the page.
      else if (rig.cc.EditBox) window.field = rig.box(20, 20, 200, 40).addComponent(rig.cc.EditBox);
      else
        window.field = Object.assign(document.body.appendChild(document.createElement('input')), {
          style: 'position: fixed; left: 20px; top: 20px; width: 200px; height: 40px',
        });
      await rig.frames(3);
    });
    await keyboard.down('KeyW');
    await mouse.click(100, 40);
    await run(() => rig.until(() => document.activeElement.matches('input, textarea')));
    await keyboard.up('KeyW');
    expect(await seen()).toEqual(['+KeyW', '-KeyW']);
    await keyboard.press('KeyW');
    expect([await seen(), await run(() => document.activeElement.value)]).toEqual([[], 'w']);
    await mouse.click(400, 280);
    await run(() => rig.frames(3).then(() => window.field.remove?.()));
    await keyboard.press('KeyW');
    expect(await seen()).toEqual(['+Pointer', '-Pointer', '+KeyW', '-KeyW']);
  });

  test('in a modal dialog, a game in a rectangle takes the presses that its mask shows, and a button over it its own', async () => {
    await run(async () => {
      const block = (node) => {
        if (rig.cc) node.addComponent(rig.cc.BlockInputEvents);
        else node.on('mousedown', null, (event) => event.stopPropagation());
        return node;
      };
      const on = () => {
        block(rig.box(0, 0, 480, 320, '#202020'));
        const dialog = block(rig.box(0, 0, 300, 320));
        const board = rig.box(100, 60, 300, 200);
        rig.mask(dialog);
        if (rig.cc) board.parent = dialog;
        else dialog.addChild(board);
        if (rig.cc) rig.nudgeNode(board, 90);
        rig.onClick(rig.box(100, 60, 50, 50, '#00ff00'), () => window.seen.push('click'));
        return board;
      };
      await rig.play(undefined, { area: 'node' }, [], { on });
      window.record();
    });
    for (const x of [50, 120, 350]) await session.page.mouse.click(x, 80);
    expect(await seen()).toEqual(['click']);
    await drag([200, 200], [20, 20]);
    expect([await seen(), await run(() => Math.round(rig.input().pointer.x))]).toEqual([
      ['+Pointer', '-Pointer'],
      -80,
    ]);
  });

  if (host.kind === 'laya') {
    test('a hidden game takes no press', async () => {
      await run(() => rig.frames(2, (rig.canvasNode().visible = false)));
      await session.page.mouse.click(50, 50);
      expect(await seen()).toEqual([]);
    });

    test("the box around a HUD and the scene's own listeners take nothing, and a modal's shade takes all", async () => {
      await run(async () => {
        rig.box(0, 0, 480, 320).addChild(window.button);
        rig.onClick(rig.canvasNode(), () => undefined);
        await rig.frames(2);
      });
      await session.page.mouse.click(50, 50);
      expect(await seen()).toEqual(['+Pointer', '-Pointer']);
      await run(() => void (rig.box(0, 0, 480, 320, '#000000').mouseEnabled = true));
      await session.page.mouse.click(50, 50);
      expect(await seen()).toEqual([]);
    });
  }

  test("a finger on the user's button neither reaches the game nor holds up the finger that does", async () => {
    const cdp = await session.page.context().newCDPSession(session.page);
    const touch = async (type, ...touchPoints) => {
      await cdp.send('Input.dispatchTouchEvent', { type, touchPoints });
      return run(() => rig.frames(4).then(() => rig.input().pointers.map(({ x }) => Math.round(x))));
    };
    const [game, ui] = [
      { id: 1, x: 50, y: 60 },
      { id: 2, x: 240, y: 160 },
    ];
    expect(await touch('touchStart', game, ui)).toEqual([50]);
    expect(await touch('touchMove', { ...game, x: 80 }, { ...ui, x: 243 })).toEqual([80]);
    expect(await touch('touchEnd')).toEqual([]);
    expect((await seen()).sort()).toEqual(['+Pointer', '-Pointer', 'click']);
  });
});
