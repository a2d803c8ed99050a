const { dirname, relative, resolve, sep } = require('node:path');

/** What each folder of the core may import. That holds for types too, but for those of `core/upward.ts`. */
const CORE = {
  base: [],
  services: ['base'],
  ecs: ['base', 'services'],
  saves: ['base', 'services', 'ecs'],
  debug: ['base', 'services', 'ecs'],
  runtime: ['base', 'services', 'ecs', 'saves', 'debug'],
};
const FEATURES = {
  space: [],
  processes: ['render'],
  render: [],
  input: ['render'],
  hosting: ['render', 'input'],
  formats: ['render', 'particles'],
  text: ['render', 'formats'],
  ui: ['render', 'text', 'input'],
  audio: ['render', 'input'],
  storage: ['render'],
  particles: ['render'],
  network: [],
  collision: ['render'],
  authoring: ['render', 'hosting', 'text', 'particles', 'audio', 'collision'],
  replay: ['render', 'input', 'hosting', 'storage', 'text', 'formats'],
  blueprint: ['processes', 'render', 'input', 'formats', 'text', 'particles', 'network'],
  testing: [
    'render',
    'input',
    'hosting',
    'text',
    'ui',
    'particles',
    'audio',
    'storage',
    'processes',
    'collision',
  ],
};
for (const [name, others] of Object.entries(FEATURES))
  CORE[name] = [...CORE.runtime, 'runtime', 'space', ...others];

const partsOf = (path) => relative(resolve(__dirname, '..'), path).split(sep);

/** Why an import is not allowed, or null. */
function objection(file, source) {
  const [top, folder] = partsOf(file);
  if (!source.startsWith('.')) {
    if (top === 'samples' && folder === 'game')
      return source.startsWith('keel-ecs') && !/cocos|laya|node|canvas/.test(source)
        ? null
        : 'The game is free of hosts.';
    return top === 'core' && !['formats', 'text', 'replay'].includes(folder)
      ? 'The core has no dependencies.'
      : null;
  }
  const [targetTop, targetFolder] = partsOf(resolve(dirname(file), source));
  if (top === 'samples') return targetTop === 'samples' ? null : "Samples import 'keel-ecs', as users do.";
  if (top === 'adapters')
    return ['adapters', 'core'].includes(targetTop) ? null : 'Adapters import only the core.';
  if (top !== 'core') return null;
  if (targetTop !== 'core') return 'The core imports nothing outside itself.';
  if (targetFolder === 'upward')
    return folder in FEATURES || folder === 'runtime' ? 'Import it from its own file.' : null;
  const allowed =
    ['index.ts', 'upward.ts'].includes(folder) ||
    folder === targetFolder ||
    CORE[folder]?.includes(targetFolder);
  return allowed ? null : `core/${folder} may not import core/${targetFolder}.`;
}

const importDirection = {
  create(context) {
    function check(node) {
      if (!node.source) return;
      const message = objection(context.filename, node.source.value);
      if (message) context.report({ node, message });
    }
    return {
      ImportDeclaration: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
      TSImportType: check,
    };
  },
};

/** The members and modules of the store, the scene and the engine that a feature goes through the seam for. */
const INTERNAL_MEMBER =
  /^(stages|\$(store|home|flags|row|signature|parent|extras|more|stages|systems|queries|changes|state|updating|owner))$/;
const INTERNAL_MODULE =
  /\/(ecs\/(store|columns|signature|notices|entity-(state|list|index)|packed\/(tables?|block|chunks|slot))|runtime\/game-loop|saves\/parts)$/;
/** These run for every entity in every frame, where a call is too dear without a JIT. */
const HOT_PATHS = [
  'core/space/transform.ts',
  'core/space/spatial-index.ts',
  'core/render/sync/sprite-run.ts',
  'core/render/depth-order.ts',
  'core/network/replication/ledger.ts',
];

const throughTheSeam = {
  create(context) {
    const parts = partsOf(context.filename);
    const isFeature = parts[0] === 'adapters' || (parts[0] === 'core' && parts[1] in FEATURES);
    if (!isFeature || HOT_PATHS.includes(parts.join('/'))) return {};
    const check = (pattern, node, name) =>
      pattern.test(name) &&
      context.report({ node, message: `${name} is internal. Use core/runtime/seam.ts.` });
    return {
      'MemberExpression > .property, ObjectPattern > Property > .key': (node) =>
        check(INTERNAL_MEMBER, node, node.name ?? String(node.value)),
      ImportDeclaration: (node) => check(INTERNAL_MODULE, node, node.source.value),
    };
  },
};

/** Creator compiles packages again in Babel's loose mode, which breaks these without a word. */
const looseModeSafe = {
  create(context) {
    const services = context.sourceCode.parserServices;
    const checker = services.program.getTypeChecker();
    function requireArray(node) {
      const type = checker.getNonNullableType(services.getTypeAtLocation(node));
      const resolved = checker.getBaseConstraintOfType(type) ?? type;
      const members = resolved.isUnion() ? resolved.types : [resolved];
      if (members.every((member) => checker.isArrayLikeType(member))) return;
      context.report({ node, message: 'Spread and destructure only arrays: use Array.from.' });
    }
    return {
      ':matches(ArrayExpression, CallExpression, NewExpression) > SpreadElement': (node) =>
        requireArray(node.argument),
      'VariableDeclarator[id.type="ArrayPattern"][init]': (node) => requireArray(node.init),
      'MemberExpression[object.type="Super"]'(node) {
        if (node.parent.callee !== node)
          context.report({ node, message: 'Use super only to call a method.' });
      },
    };
  },
};

module.exports = {
  rules: {
    'import-direction': importDirection,
    'through-the-seam': throughTheSeam,
    'loose-mode-safe': looseModeSafe,
  },
};
