import { withPlainFonts } from './native-fonts';

test.each([
  ['bold 20px Arial', 'bold 20px Arial'],
  [`20px 'Times New Roman', serif`, '20px Times New Roman'],
  ['20px "微软雅黑", "PingFang SC", sans-serif', '20px PingFang SC'],
  ['italic 20px 黑体', 'italic 20px sans-serif'],
  ['20px "My Font_LABEL"', '20px "My Font_LABEL"'],
])('a native canvas is given %s as %s', (font, plain) => {
  class Context {
    get font() {
      return this.given;
    }
    set font(value) {
      this.given = value;
    }
  }
  expect(Object.assign(withPlainFonts(new Context()), { font }).font).toBe(plain);
});
