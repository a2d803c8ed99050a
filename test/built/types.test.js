const { cpSync } = require('node:fs');
const { join } = require('node:path');
const { builtTypes, scratch, typeErrors } = require('../support/programs');

test('right uses compile, and each wrong use is refused', () => {
  const folder = scratch('types');
  cpSync(join(__dirname, 'type-cases.ts'), join(folder, 'cases.ts'));
  expect(typeErrors(folder, builtTypes)).toBe('');
});
