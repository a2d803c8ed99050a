/* global Laya */
// Opens an editor's own files with the engine's own readers. `assets` has each file's path and JSON by its uuid.

/** The editor's preview does this through its server. Pictures and sounds come from the rig's bundle. */
export async function openInCreator(cc, assets, uuid, standIn) {
  const { resources, assetManager } = cc;
  const loaded = new Map();
  async function load(id) {
    const { path, json } = assets[id.split('@')[0]] ?? {};
    const key = /^resources\/(.*)\.\w+$/.exec(path)?.[1];
    if (!json && standIn) return standIn(id);
    if (!json) {
      const name = path.endsWith('.png') ? `${key}/spriteFrame` : key;
      return new Promise((resolve, reject) =>
        resources.load(name, (error, asset) => (error ? reject(error) : resolve(asset))),
      );
    }
    const details = new cc.deserialize.Details();
    const asset = cc.deserialize(
      JSON.parse(JSON.stringify(json)),
      details,
      standIn && { classFinder: standIn.classFinder },
    );
    loaded.set(id, asset);
    const ids = (details.uuidList ?? []).slice();
    for (const [i, each] of ids.entries())
      if (!loaded.has(each) && (!standIn || details.uuidPropList[i] === 'asset'))
        loaded.set(each, await load(each));
    ids.forEach((each, i) => (details.uuidObjList[i][details.uuidPropList[i]] = loaded.get(each) ?? null));
    asset._uuid = id;
    asset.onLoaded();
    if (key && !standIn) {
      const info = { uuid: id, path: key, ctor: cc.Prefab };
      resources.config.assetInfos.add(id, info);
      resources.config.paths.add(key, [info]);
      assetManager.assets.add(id, asset);
    }
    return asset;
  }
  if (!resources && !standIn) {
    await new Promise((resolve) => assetManager.loadBundle('resources', resolve));
    return openInCreator(cc, assets, uuid);
  }
  return load(uuid);
}

/** The IDE's preview looks uuids up, and a release has paths in their place. 3.3 is given the first, and 3.2 the second. */
export async function openInLaya(assets, uuid) {
  const { AssetDb, LayaEnv, loader } = Laya;
  const isPreview = (LayaEnv.isPreview = !!Laya.Mesh2DRender);
  for (const [id, { path }] of Object.entries(assets)) if (isPreview) AssetDb.inst.uuidMap[id] = path;
  AssetDb.inst.UUID_to_URL_async = async (id) => assets[id]?.path;
  const { fetch } = Laya.Loader.prototype;
  loader.fetch = function (url, ...rest) {
    const { json } = Object.values(assets).find(({ path }) => path === url) ?? {};
    const released = (key, value) => {
      const path = !isPreview && typeof value === 'string' && assets[value.replace('res://', '')]?.path;
      return !path ? value : key.startsWith('_$') ? '../'.repeat(url.split('/').length - 1) + path : path;
    };
    return json
      ? Promise.resolve(JSON.parse(JSON.stringify(json), released))
      : fetch.call(this, url, ...rest);
  };
  return loader.load(assets[uuid].path);
}
