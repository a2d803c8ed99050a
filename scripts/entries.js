const manifest = require('../package.json');

/** Each entry of package.json: its file name in `dist`, its folder in the source, and whether Creator 2.4 can import it. */
module.exports = Object.entries(manifest.exports)
  .filter(([, target]) => typeof target === 'object')
  .map(([subpath, target]) => {
    const name = subpath === '.' ? 'index' : subpath.slice(2);
    return {
      name,
      specifier: manifest.name + subpath.slice(1),
      folder: /types\/(.*)\/index/.exec(target.require.types)[1],
      es5: name === 'index' || manifest.files.includes(`${name}.js`),
    };
  });
