const en = {
  title: 'Keel Gems',
  level: (number: number) => `Level ${number}`,
  moves: (count: number) => `Moves: ${count}`,
  hint: 'Drag a gem to line up three of a kind.',
  stuck: 'No move is left. Here are new gems!',
  paused: 'Paused',
  volume: 'Volume',
  resume: 'Resume',
  levels: 'Levels',
  won: 'Well done!',
  lost: 'Out of moves',
  next: 'Next level',
  again: 'Try again',
};

const zh: typeof en = {
  title: '宝石消消看',
  level: (number) => `第 ${number} 关`,
  moves: (count) => `剩余 ${count} 步`,
  hint: '拖动宝石，把三颗相同的连成一线。',
  stuck: '没有可消除的宝石，重新洗牌！',
  paused: '暂停',
  volume: '音量',
  resume: '继续',
  levels: '选择关卡',
  won: '过关！',
  lost: '步数用完了',
  next: '下一关',
  again: '再试一次',
};

export const WORDS = { en, zh };
export type Words = typeof en;
export type Language = keyof typeof WORDS;
