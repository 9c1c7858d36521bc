import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadGrammars } from '../../src/syntax/parser.js';
import { parsePlain } from '../../src/syntax/plain/index.js';
import { readFiles } from '../support/builds.js';
import { seededRandom } from '../workspace/sandbox.js';

type Text = readonly ['groovy' | 'kotlin', string];

const root = join(import.meta.dirname, '../../fixtures');
const scripts = readdirSync(root)
  .flatMap((name) => Object.entries(readFiles(join(root, name))))
  .filter(([path]) => /\.(gradle|groovy|kts?)$/.test(path))
  .map(([path, text]): Text => [/\.kts?$/.test(path) ? 'kotlin' : 'groovy', text]);

const groovy = [
  "id 'a' version '1' apply false",
  "api group: 'g', name: 'a', 'b-c': [1, *d], (e): [:]",
  'a.b?.c*.d."e"."$f".&g',
  'a\n    .b(c)\n    { d, Map<K, V> e = [:] -> e }',
  'a\n-b\n(c)\n[d]',
  'x = a ? b : c ?: d || e && !f == g < h << i + j * -k',
  'x = (String) a + (b) + c as List<String[]> instanceof D[]',
  'x = a =~ /b\\/$c$/ / 2',
  `x = "a\${b}\${-> c}\${}$d.e.\\n" + '''f'g''' + """h"$i"""`,
  'a b = c; Api a; Api a.b; int[] c = new int[1], d',
  'def (a, String b) = c',
  '@A(b = c) @d.E static final List<F> g = new h.I<J>(k) { void l() { } }',
  'String a(final B b, c = 1, D... e) throws F {\n    return\n}',
  'package a.b\nimport static c.D.*\nimport e.F as G',
  'class A<T> extends B implements C, D {\n    static { e() }\n    A() { }\n    abstract f()\n    int g\n}',
  'enum A {\n    B(1), C\n    final int d\n}',
  'if (a) b else if (c d) { e } \n else f++',
  'switch (a) {\n    case 1:\n    case B: c; break\n    default: throw new D()\n}',
  'try (def a = b) { c } catch (final D | E f) { } catch (g) { } finally { assert h : i }',
  'for (A b : c) d\nfor (e in f) continue\nfor (int i = 0; i < 1;) { }\nwhile (a) { }\ndo { } while (a)',
  'label: a(b -> c, d -> { e }) /* f\n */ g h // i ',
];
const kotlin = [
  '@file:A("b")\npackage c.d\nimport e.*\nimport f.G as H\n`i-j`',
  'id("a") version "1" apply false',
  'a<B, out C<*>>(d = e, *f)\n{ (g, h), i: J -> k }',
  'a\n    ?.b!![c]::d\n    ?: return@e -f',
  'x = a || b && !c == d < e in f ?: g to h..i + j * k as? L',
  `x += "a\${b}$c\\n" + """d"$e""" + 'f'`,
  '@Suppress("a") b { ::c }',
  'private val <T> List<T>.a: B? get() = c\nvar d by e\nval (f, g) = h',
  'internal fun <T> A.b(vararg c: D, @E(f) g: () -> Unit = { }): H = i',
  'data class A<T> private constructor(val b: C = d) : E(f), G {\n    init { h() }\n    companion object\n}',
  'enum class A(val b: C) { D(1), E;\n    var f = 1\n        private set\n}',
  'val a = object : B { override fun c() { } }',
  'if (a) b = c else if (d) { e++ }\nelse throw F()',
  'when (val a = b) {\n    1, in c -> d\n    !is E -> { }\n    else -> f\n}.g',
  'try { a } catch (b: C) { } finally { }',
  'for ((a, b) in c) continue\nwhile (d) { break }',
];
const forms = [...groovy.map((text): Text => ['groovy', text]), ...kotlin.map((text): Text => ['kotlin', text])];

const words =
  `version def val var by true null get set if(a) else in as is new class object fun static private open value enum
  this return throw for while try catch case when import int String init constructor companion x Y do a: a@`.split(
    /\s+/,
  );
const tokens = [
  ...'{}()[]\'"$:,.=+-*/\\\n\n\n; 1aA_<>?!@&|~`é',
  ...'${ // /* */ -> ?. ?: :: == .. ++ !! \r\n """ <A> [] () {} (a) @A(b)'.split(' '),
  ...words.flatMap((word) => [` ${word} `, `\n${word} `]),
];
const parse = await loadGrammars();

/** Gives how many of the texts the fast reader took. */
function compare(texts: readonly Text[]) {
  const taken = texts
    .map(([language, text]) => ({ language, text, tree: parsePlain(language, text) }))
    .filter(({ tree }) => tree);
  for (const { language, text, tree } of taken) expect(tree, text).toEqual(parse(language, text));
  return taken.length;
}

test('gives the tree of the grammars for nearly all the fixtures', () => {
  expect(compare(scripts)).toBeGreaterThan(scripts.length * 0.95);
});

test.each(forms)('gives the tree of the grammar for %s %j', (language, text) => {
  expect(compare([[language, text]])).toBe(1);
});

test('gives the tree of the grammars, or none, for mutated code', () => {
  const random = seededRandom(1);
  const someLines = ([language, text]: Text): Text => {
    const lines = text.split('\n');
    const first = random(lines.length);
    return [language, lines.slice(first, first + 1 + random(3)).join('\n')];
  };
  const mutants = Array.from({ length: Number(process.env.FUZZ_ROUNDS ?? 250) * 80 }, (): Text => {
    const [language, text] = random(3) ? forms[random(forms.length)] : someLines(scripts[random(scripts.length)]);
    const pieces = [...(text.match(/\w+|\s+|[^]/g) ?? [])];
    pieces.splice(random(pieces.length + 1), random(3), random(4) ? tokens[random(tokens.length)] : '');
    return [language, pieces.join('')];
  });
  expect(compare(mutants)).toBeGreaterThan(mutants.length / 10);
});

test.each<Text>([
  ['groovy', "api('a'), 'b'"],
  ['groovy', 'Type\nname() { }'],
  ['groovy', 'a = $/b/$'],
  ['groovy', '"$aé"'],
  ['groovy', `a${'.b'.repeat(300)}`],
  ['kotlin', 'val a = 1\nget(2)'],
  ['kotlin', 'a label@{ }'],
  ['kotlin', 'if (a) { b } else { c }.d'],
  ['kotlin', 'val a: @B(c) D'],
  ['kotlin', `${'a {'.repeat(300)}${'}'.repeat(300)}`],
])('leaves %s %j to the grammar', (language, text) => {
  expect(parsePlain(language, text)).toBeUndefined();
});
