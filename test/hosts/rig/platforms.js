/**
 * Runs in the page, and makes it differ from the web where the engines' sources say that a `native` build or a
 * `mini-game` does. It takes the worst of each kind of device. It shows that Keel has a path for each difference that
 * is known, and nothing about those that are not.
 */
module.exports = function imitate({ platform, kind }) {
  const { Laya } = window;
  const cc = window.ccModule ?? window.cc;
  const native = platform === 'native';
  const real = CanvasRenderingContext2D.prototype;
  const { getImageData, measureText, clearRect } = real;
  const font = Object.getOwnPropertyDescriptor(real, 'font');

  /** The engine's own web code must not take its native branches. */
  const trueForKeel = (object, key) =>
    Object.defineProperty(object, key, {
      get: () => new Error().stack.split('\n')[2].includes('page.js'),
      set() {},
    });

  const context = Object.create(real);
  context.getImageData = function (...box) {
    const pixels = getImageData.apply(this, box);
    pixels.data.forEach((value, i, all) => i % 4 < 3 && (all[i] = (value * all[i | 3]) / 255));
    if (!native) font.set.call(this, '10px serif');
    return pixels;
  };
  if (native) {
    Object.assign(context, {
      drawImage: undefined,
      strokeText: () => undefined,
      measureText(text) {
        return { width: Math.ceil(measureText.call(this, text).width) };
      },
      clearRect(x, y, width, height) {
        if (width < this.canvas.width || height < this.canvas.height)
          throw new Error('The canvas has shrunk.');
        clearRect.call(this, x, y, width, height);
      },
    });
    Object.defineProperties(context, {
      shadowBlur: { set() {} },
      font: {
        get: font.get,
        set(value) {
          font.set.call(this, /px ([\w -]+|"[\w -]+_LABEL")$/.test(value) ? value : '30px Arial');
        },
      },
    });
    if (kind === 'cocos') context.getImageData = undefined;
  }

  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (type, options) {
    if (type === 'webgl2' && !native) return null;
    const made = getContext.call(this, type, options);
    if (type !== '2d' || !new Error().stack.split('\n')[2].includes('page.js')) return made;
    Object.defineProperty(this, 'data', {
      get: () => getImageData.call(made, 0, 0, this.width, this.height).data,
    });
    return Object.setPrototypeOf(made, context);
  };

  if (kind === 'laya' && native) trueForKeel(Laya.LayaEnv, 'isConch');
  if (kind === 'laya' && !native && !Laya.PAL) {
    const { FontFace } = window;
    delete window.FontFace;
    const loadFont = (path) => (
      document.fonts.add(new FontFace('Platform', `url(${path})`)).load('9px Platform'),
      'Platform'
    );
    Object.defineProperty(Laya.Browser, 'miniGameContext', {
      get: () => (new Error().stack.split('\n')[2].includes('page.js') ? { loadFont } : undefined),
    });
  }
  if (kind === 'laya') return;

  if (!native) delete window.WebGL2RenderingContext;
  const cleans = kind === 'cocos' || !native;
  Object.defineProperty(cc.macro, 'CLEANUP_IMAGE_CACHE', { get: () => cleans, set() {} });
  if (!native) return;
  trueForKeel(cc.sys, 'isNative');
  if (kind === 'cocos2') {
    // A picture keeps its bytes.
    for (const { prototype } of [HTMLImageElement, ImageBitmap])
      Object.defineProperty(prototype, '_data', {
        get() {
          const canvas = new OffscreenCanvas(this.width, this.height).getContext('2d');
          canvas.drawImage(this, 0, 0);
          return canvas.getImageData(0, 0, this.width, this.height).data;
        },
      });
    return;
  }

  const { uploadData } = cc.Texture2D.prototype;
  cc.Texture2D.prototype.uploadData = function (source, ...rest) {
    uploadData.call(this, ArrayBuffer.isView(source) ? new Uint8Array(source.buffer) : source, ...rest);
  };
  // A script's mesh is never asked for.
  const { commitComp } = cc.UI.prototype;
  cc.UI.prototype.commitComp = function (component, data, ...rest) {
    if (!(data instanceof cc.MeshRenderData)) commitComp.call(this, component, data, ...rest);
  };
  // An opacity is pushed to the renderers that are there when it is set, and is not inherited.
  const push = (node, inherited) => {
    const opacity = (inherited * (node.getComponent(cc.UIOpacity)?.opacity ?? 255)) / 255;
    const draws = node.getComponent(cc.UIRenderer);
    node._uiProps.localOpacity = draws ? opacity : 1;
    node.inherited = inherited;
    if (!draws) for (const child of node.children) push(child, opacity);
  };
  const opacity = Object.getOwnPropertyDescriptor(cc.UIOpacity.prototype, 'opacity');
  Object.defineProperty(cc.UIOpacity.prototype, 'opacity', {
    get: opacity.get,
    set(value) {
      if (value === this.opacity) return;
      opacity.set.call(this, value);
      push(this.node, this.node.inherited ?? 1);
    },
  });
};
