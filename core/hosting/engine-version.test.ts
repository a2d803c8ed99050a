import { checkEngineVersion } from './engine-version';

test('an older engine is refused, and a newer one warned of', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation();
  for (const version of ['3.2.0-beta.1', '3.3.11']) checkEngineVersion('LayaAir', version, '3.2', '3.3');
  expect(warn).not.toHaveBeenCalled();
  checkEngineVersion('LayaAir', '3.10.0', '3.2', '3.3');
  expect(warn.mock.calls).toEqual([expect.arrayContaining([expect.stringContaining('untested on 3.10.0')])]);
  expect(() => checkEngineVersion('Cocos Creator', '3.7.4', '3.8')).toThrow(
    'supports Cocos Creator 3.8, but this is 3.7.4',
  );
  warn.mockRestore();
});
