import { describe, expect, it } from 'vitest';
import { decode, encode, toValidUnicode } from '../../src/workspace/encoding.js';
import { seededRandom } from './sandbox.js';

const hex = (digits: string): string => decode(Buffer.from(digits, 'hex'));

describe('decode and encode', () => {
  it.each([
    ['a byte-order mark', 'efbbbf61', '\ufeffa'],
    ['Latin-1', '66fc72', 'f\udcfcr'],
    ['an emoji that ends like an escape, beside an escape', 'f09f9280ff', '💀\udcff'],
    ['an encoded surrogate', 'edb280', '\udced\udcb2\udc80'],
    ['an overlong form', 'c080', '\udcc0\udc80'],
    ['a cut sequence', '61e4b8', 'a\udce4\udcb8'],
    ['a real replacement character', 'efbfbd80', '\ufffd\udc80'],
  ])('keep %s', (_, digits, text) => {
    expect(hex(digits)).toBe(text);
    expect(encode(text).toString('hex')).toBe(digits);
  });

  it('give back random bytes', () => {
    const random = seededRandom(1);
    for (let round = 0; round < 3000; round++) {
      const bytes = Buffer.from(Array.from({ length: random(24) }, () => 0x70 + random(0x90)));
      expect(encode(decode(bytes)).toString('hex')).toBe(bytes.toString('hex'));
    }
  });
});

describe('toValidUnicode', () => {
  it.each(['für', 'Größe', 'café', 'versão da aplicação', 'CONFIGURAÇÃO', 'Änderung', 'élément créé', '© 2020'])(
    'reads the Latin-1 %s',
    (words) => expect(toValidUnicode(decode(Buffer.from(words, 'latin1')))).toBe(words),
  );

  it.each([
    ['cdf8c2e7c7ebc7f3', '网络请求'],
    ['cdbcc6acbcd3d4d8', '图片加载'],
    ['6f6b68747470b0e6b1be', 'okhttp版本'],
  ])('reads the GBK %s', (digits, words) => expect(toValidUnicode(hex(digits))).toBe(words));

  it('tells GBK that is all valid UTF-8 by the file around it', () => {
    const file = `// ${hex('cdbcc6ac')}\n// ${hex('cdf8c2e7c7ebc7f3')}\n`;
    expect(toValidUnicode(hex('cdbcc6ac'), file)).toBe('图片');
    expect(toValidUnicode('café', 'café f\udcfcr')).toBe('café');
  });

  it('leaves valid text alone, and replaces half a pair', () => {
    expect(toValidUnicode('версия 版本 💀')).toBe('версия 版本 💀');
    expect(toValidUnicode('a\ud83d')).toBe('a\ufffd');
  });
});
