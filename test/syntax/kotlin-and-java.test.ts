import { describe, expect, it } from 'vitest';
import { loadGrammars } from '../../src/syntax/parser.js';
import type { Node, Parameter, Span } from '../../src/syntax/tree.js';

type Language = 'kotlin' | 'java';
/** A source text, and its tree as `show` prints it. */
type Case = readonly [source: string, tree: string];

const parse = await loadGrammars();

const list = (nodes: readonly Node[]): string => nodes.map(show).join(', ');
const block = (nodes: readonly Node[]): string => `{${nodes.map(show).join('; ')}}`;
const words = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(' ');

function showParameters(parameters: readonly Parameter[]): string {
  const shown = parameters.map(({ vararg, name, type, defaultValue }) =>
    words(vararg && 'vararg', type ? `${name}: ${type}` : name, defaultValue && `= ${show(defaultValue)}`),
  );
  return shown.join(', ');
}

function showDeclaration(node: Extract<Node, { modifiers: unknown }>): string {
  const head = words(...node.modifiers, node.annotationArguments.length > 0 && `@(${list(node.annotationArguments)})`);
  if (node.kind === 'class') {
    const parameters = node.parameters.length > 0 && `(${showParameters(node.parameters)})`;
    const supertypes = node.supertypes.length > 0 && `: ${node.supertypes.join(', ')}`;
    return words(head, node.flavour, node.name, parameters, supertypes, block(node.members));
  }
  const name = node.receiver ? `${node.receiver}.${node.name}` : node.name;
  if (node.kind === 'function') {
    const signature = `${name}(${showParameters(node.parameters)})${node.returnType ? `: ${node.returnType}` : ''}`;
    return words(head, 'fun', signature, block(node.body));
  }
  return words(
    head,
    node.type ? `${name}: ${node.type}` : name,
    node.value && `= ${show(node.value)}`,
    node.delegate && `by ${show(node.delegate)}`,
    node.getter && `get${block(node.getter)}`,
    node.setter && `set${block(node.setter)}`,
  );
}

/** Prints a tree so that its shape is plain. A trailing argument has a `^`. */
function show(node: Node): string {
  switch (node.kind) {
    case 'string':
      return `"${node.parts.map((part) => (part.kind === 'text' ? part.text : `«${show(part.value)}»`)).join('')}"`;
    case 'number':
      return node.text;
    case 'boolean':
      return `#${node.value}`;
    case 'null':
      return '#null';
    case 'name':
      return node.name;
    case 'member':
      return `${show(node.target)}.${node.name}`;
    case 'index':
      return `${show(node.target)}[${show(node.index)}]`;
    case 'call': {
      const types = node.typeArguments.length > 0 ? `<${node.typeArguments.join('|')}>` : '';
      const values = node.arguments.map(
        ({ name, value, trailing }) => `${name ? `${name}=` : ''}${trailing ? '^' : ''}${show(value)}`,
      );
      return `${show(node.callee)}${types}(${values.join(', ')})`;
    }
    case 'lambda':
      return `${node.parameters.length > 0 ? `|${showParameters(node.parameters)}|` : ''}${block(node.body)}`;
    case 'list':
      return `[${list(node.items)}]`;
    case 'map':
      return 'map';
    case 'binary':
      return `(${show(node.left)} ${node.operator} ${show(node.right)})`;
    case 'cast':
      return `(${show(node.value)} as ${node.type})`;
    case 'parentheses':
      return `parentheses(${show(node.value)})`;
    case 'assignment':
      return `${show(node.target)} ${node.operator} ${show(node.value)}`;
    case 'import':
      return words('import', node.path.join('/'), node.wildcard && '*', node.alias && `as ${node.alias}`);
    case 'package':
      return `package ${node.path.join('/')}`;
    case 'branch':
      return `${node.flavour}(${list(node.conditions)})${node.arms.map(block).join('')}`;
    case 'loop': {
      const iteration = node.iterable && `${node.variables.join(', ')} in ${show(node.iterable)}`;
      return `loop(${words(iteration, list(node.header))})${block(node.body)}`;
    }
    case 'return':
      return words('return', node.value && show(node.value));
    case 'other':
      return `‹${words(node.label, list(node.children))}›`;
    default:
      return showDeclaration(node);
  }
}

/** Every node, argument, parameter and string part, outermost first. */
function spansIn(value: unknown): (Span & { kind?: string })[] {
  if (typeof value !== 'object' || value === null) return [];
  return [...('start' in value ? [value as Span] : []), ...Object.values(value).flatMap(spansIn)];
}

function textsOf(language: Language, source: string): string[] {
  return spansIn(parse(language, source).statements).map(({ start, end }) => source.slice(start, end));
}

const kotlinCases: Record<string, Case[]> = {
  calls: [
    ['f(a) { b }', 'f(a, ^{b})'],
    ['f(a)\n{ b }', 'f(a, ^{b})'],
    ['f\n{ b }', 'f; {b}'],
    ['(f(a)) { b }', 'parentheses(f(a))(^{b})'],
    ['f { }(a)', 'f(^{})(a)'],
    ['"api"(x) { }', '"api"(x, ^{})'],
    ['f(group = "g", a == b, *c, d = *e,)', 'f(group="g", (a == b), ‹* c›, d=‹* e›)'],
    ['f label@{ return@label }', 'f(^{return})'],
    ['id("x") version "1" apply false', 'id("x").version("1").apply(#false)'],
    ['a to b + c', 'a.to((b + c))'],
    ['`kotlin-dsl`; a.`in`()', 'kotlin-dsl; a.in()'],
  ],
  'type arguments': [
    ['withType<T> { }', 'withType<T>(^{})'],
    ['a.named<T>("x") { }', 'a.named<T>("x", ^{})'],
    ['"jar"<Jar> { }', '"jar"<Jar>(^{})'],
    ['f<Map<A, *>, out B?, (C) -> D>()', 'f<Map<A, *>|out B?|(C) -> D>()'],
    ['a < b && c > d', '((a < b) && (c > d))'],
    ['f(a < (b + 1), c > (d))', 'f((a < parentheses((b + 1))), (c > parentheses(d)))'],
  ],
  strings: [
    ['"$a.b"', '"«a».b"'],
    ['"${a.b}-$c$d"', '"«a.b»-«c»«d»"'],
    ['"\\$a $ $1 \\u00e9\\t\\\\"', '"$a $ $1 é\t\\"'],
    ['"$`a b` $this"', '"«a b» «this»"'],
    ['"${f("$a") { "}" }}"', '"«f("«a»", ^{"}"})»"'],
    ['"""$a "" \\n\\$b""""', '"«a» "" \\n\\«b»""'],
    ['"""a\r\nb"""', '"a\nb"'],
    ['$$"$a $$b $$${c}"', '"$a «b» $«c»"'],
    ['"// /*"; ""; \'"\'', '"// /*"; ""; """'],
  ],
  operators: [
    ['!x.y()', '‹! x.y()›'],
    ['-a.b!! * c', '(‹- (a.b as !!)› * c)'],
    ['!!a', '‹! ‹! a››'],
    ['a?.b ?: c as? D<E>', '(a.b ?: (c as D<E>))'],
    ['a !in b..c; a !is B; !isA', '(a !in (b .. c)); ‹!is a›; ‹! isA›'],
    ['a[b] += 1_000L; a[b, c]', 'a[b] += 1_000L; ‹a, b, c›'],
    ['a++; --b.c', 'a ++ ‹›; b.c -- ‹›'],
    ['a.b::c; ::d; E::class.java; F?::g', '‹:: a.b.c›; ‹:: d›; ‹:: E.class›.java; ‹:: F.g›'],
    ['this@A.b ?: throw C(null)', '(this.b ?: ‹throw C(#null)›)'],
  ],
  'line breaks': [
    ['a\n(b)', 'a; parentheses(b)'],
    ['a\n-b', 'a; ‹- b›'],
    ['a -\nb', '(a - b)'],
    ['(a\n- b)', 'parentheses((a - b))'],
    ['a\n++b', 'a; b ++ ‹›'],
    ['a // c\n  .b\n  ?.c\n  ?: d\n  && e', '((a.b.c ?: d) && e)'],
    ['a\n/* c */ b\nc', 'a; b; c'],
    ['a to\nb', 'a.to(b)'],
    ['return\na', 'return; a'],
    ['val a =\n  b\nval c\n  by d', 'val a = b; val c by d'],
    ['a\ninstall()\nassemble()\nby(b)\nwhere(c)', 'a; install(); assemble(); by(b); where(c)'],
  ],
  'soft keywords': [
    [
      'get; set; value; data; open; annotation; field; file; property; dynamic',
      'get; set; value; data; open; annotation; field; file; property; dynamic',
    ],
    ['val a = data\nval b = open\nopen class C', 'val a = data; val b = open; open class C {}'],
    ['val a = 1\nset("b", c)\nget("d")', 'val a = 1; set("b", c); get("d")'],
    ['f { val a = 1\n get() { b } }', 'f(^{val a = 1; get(^{b})})'],
    ['fun f(value: A, vararg data: B) = init', 'fun f(value: A, vararg data: B) {return init}'],
    ['try { } finally { }\ncatch(a)', 'try(){}{}; catch(a)'],
    ['context("a") { }', 'context("a", ^{})'],
  ],
  variables: [
    ['val x: String by project', 'val x: String by project'],
    ['val x by extra("1")\nval y by extra { 2 }', 'val x by extra("1"); val y by extra(^{2})'],
    ['private const val a = "1"', 'private const val a = "1"'],
    ['val Project.a: List<B>?\n  get() = c', 'val Project.a: List<B>? get{return c}'],
    ['val <T> List<T>?.a get() = b', 'val List<T>?.a get{return b}'],
    ['var a = 1\n  private set\nb', 'var a = 1; b'],
    ['var a = 1; get() { b }; set(c) { d }', 'var a = 1 get{b} set{d}'],
    ['val (a, b: C) = d', '‹d, val a, val b: C›'],
  ],
  'functions and lambdas': [
    ['inline fun <reified T : A> B.f(c: T.() -> D = {}): E\n{ g }', 'inline fun B.f(c: T.() -> D = {}): E {g}'],
    ['f { (a, b): C, d: E, -> g }', 'f(^|a, b, d: E|{g})'],
    ['f { (a).b }', 'f(^{parentheses(a).b})'],
    ['f(fun(a) { return b })', 'f(|a|{return b})'],
  ],
  classes: [
    ['object V { const val a = "1" }', 'object V {const val a = "1"}'],
    ['object V { object W { val a = 1 } fun f() {} }', 'object V {object W {val a = 1}; fun f() {}}'],
    ['class A(val b: B = c) : D(e), Plugin<Project>', 'class A (b: B) : D, Plugin<Project> {‹c›; ‹e›}'],
    ['class A\n@Inject constructor(b: B)', 'class A (b: B) {}'],
    ['class A : B by c { val d = 1 }', 'class A : B {‹c›; val d = 1}'],
    ['class A { init { b }\n constructor(c: C) : this(d) }', 'class A {‹init b›; fun constructor(c: C) {this(d)}}'],
    ['class A { companion object { } }', 'class A {companion object Companion {}}'],
    ['class A { companion object B }', 'class A {companion object B {}}'],
    [
      'enum class E { A(b), C { val d get() = e }; fun f() {} }',
      'enum enum E {‹b›; ‹object {val d get{return e}}›; fun f() {}}',
    ],
    ['fun interface A { fun f() }', 'fun interface A {fun f() {}}'],
    ['val a = object : B(c) { }', 'val a = object : B {‹c›}'],
    ['typealias A<T> = (T) -> B\nc', '‹typealias›; c'],
  ],
  annotations: [
    ['@Suppress("x") plugins { }', '‹@ "x"›; plugins(^{})'],
    ['@Suppress("x")\nprivate val a = 1', '@Suppress private val @("x") a = 1'],
    ['@file:[A B(c)]\nimport d.e\nval f = 1', '‹@ c›; import d/e; val f = 1'],
    ['@get:a.B(c = [d], e = []) val f = 1', '@a.B val @([d], []) f = 1'],
    ['fun f(@A(b) c: @D(e) G) {}', '@(b, e) fun f(c: @D(e) G) {}'],
    ['val a = @B(c) d', 'val a = ‹@ c, d›'],
    ['a as @B(c) D', '‹@ c›; (a as @B(c) D)'],
    ['val a: @B () -> C = d', 'val a: @B () -> C = d'],
  ],
  'control flow': [
    ['if (a) b = 1\nelse if (c) { d }', 'if(a){b = 1}{if(c){d}}'],
    ['if (a) b; else c', 'if(a){b}{c}'],
    ['if (a) b else;\nc(d)', 'if(a){b}{}; c(d)'],
    ['if (a);\nb', 'if(a){}; b'],
    ['if (a) for (b in c) d else e\nf', 'if(a){loop(b in c){d}}{e}; f'],
    ['if (a) while (b) if (c) d else e', 'if(a){loop(b){if(c){d}{e}}}'],
    ['when (val a = b) { c, in d -> if (e) f\n else -> { g } }', 'switch(val a = b, c, ‹in d›){if(e){f}}{g}'],
    ['when (a) { is B if c -> d }', 'switch(a, ‹is›, c){d}'],
    ['try { a }\ncatch (b: C) { d }\nfinally { e }', 'try(){a}{b: C; d}{e}'],
    ['x@ for ((a, b) in c) { continue@x }', 'loop(a, b in c){‹continue›}'],
    ['do { a }\nwhile (b)\nwhile (c) break', 'loop(b){a}; loop(c){‹break›}'],
  ],
  headers: [
    ['package a.b\nimport c.*\nimport d.`e` as f; g', 'package a/b; import c *; import d/e as f; g'],
    ['', ''],
  ],
};

const javaCases: Record<string, Case[]> = {
  declarations: [
    ['package a.b; import static c.D.*; import e.F;', 'package a/b; import c/D *; import e/F'],
    ['@A(b) package c;', '‹@ b›; package c'],
    [
      'class A extends B implements C<D>, E { static final String f = "1"; }',
      'class A : B, C<D>, E {static final f: String = "1"}',
    ],
    ['interface A extends B { int c = 1, d = c; }', 'interface A : B {‹c: int = 1, d: int = c›}'],
    ['enum E { A(b), C { int d; }; E() { this(f); } }', 'enum E {‹b›; ‹class {d: int}›; fun E() {this(f)}}'],
    ['record A(int b) { A { c(); } }', 'class A (b: int) {fun A() {c()}}'],
    ['class A { static { b(); } { c(); } }', 'class A {‹static b()›; ‹c()›}'],
    [
      '@A(b = C.d) void f(@E(g) int h, final I... j) { return; }',
      '@A @(C.d, g) fun f(h: int, vararg j: I): void {return}',
    ],
    ['@interface A { String b() default C.d; }', 'interface A {fun b(): String {C.d}}'],
  ],
  expressions: [
    ['a.<B>c(d + "e", 1L, true, null);', 'a.c<B>((d + "e"), 1L, #true, #null)'],
    ['new a.B<C>(d);', 'a.B<C>(d)'],
    ['new A(b) { int c; };', 'class : A {‹b›; c: int}'],
    ['f(a -> b, (c, d) -> { e(); });', 'f(|a|{b}, |c, d|{e()})'],
    ['f(a.B::c, D.class, E.super.g());', 'f(‹:: a.B.c›, D.class, E.super.g())'],
    ['int[] a = {b}; a = new int[] {c}; a[0]++;', 'a: int[] = [b]; a = [c]; a[0] ++ ‹›'],
    ['a = !b ? (C) d : (e instanceof F g);', 'a = if(‹! b›){(d as C)}{parentheses(‹instanceof e›)}'],
  ],
  strings: [
    ['f("$a \\u00e9\\101\\s\\\\n", "");', 'f("$a éA \\n", "")'],
    ['f("""\r\n    a  \r\n      b\\\r\n    c\r\n    """);', 'f("a\n  bc\n")'],
  ],
  'control flow': [
    ['if (a) b(); else { c(); }', 'if(a){b()}{c()}'],
    ['if (a); else;', 'if(a){}{}'],
    ['switch (a) { case B: c(); break; default: d(); }', 'switch(a, B){c(); ‹break›}{d()}'],
    ['a = switch (b) { case C, D -> e; default -> { yield f; } };', 'a = switch(b, C, D){e}{‹yield f›}'],
    ['try (A b = c) { d(); } catch (E f) { throw f; } finally { g(); }', 'try(){b: A = c; d()}{f: E; ‹throw f›}{g()}'],
    ['for (A b : c) d();', 'loop(b in c){d()}'],
    ['for (int a = b; a < c; a++);', 'loop(a: int = b, (a < c), a ++ ‹›){}'],
    ['x: do { continue x; } while (a);', '‹loop(a){‹continue›}›'],
  ],
};

const syntaxErrors: Record<Language, string[]> = {
  kotlin: [
    'f(a',
    'f(a]',
    '"a',
    '"a\nb"',
    '"\\q"',
    '"${}"',
    '"${a, b}"',
    '"${a b}"',
    '/* /* */',
    "id 'java'",
    'val = 1',
    'a +',
    'f(a; b)',
    '!',
    '@A',
    'a = val',
    'if ("${a}")',
    'class A { b() }',
    'a\n@file:B',
  ],
  java: ['class A {', 'int a = 1', 'f(a b);', 'f("a\nb");', 'f("\\q");', '/* a'],
};

describe.each([
  ['kotlin', kotlinCases],
  ['java', javaCases],
] as const)('%s', (language, cases) => {
  describe.each(Object.entries(cases))('%s', (_, table) => {
    it.each(table)('%j', (source, expected) => {
      const tree = parse(language, source);
      expect(tree.errorAt).toBeUndefined();
      expect(tree.statements.map(show).join('; ')).toBe(expected);
    });
  });

  it.each(syntaxErrors[language])('finds the error in %j', (source) => {
    expect(parse(language, source)).toMatchObject({ errorAt: expect.any(Number), statements: [] });
  });

  it('counts UTF-16 units past a byte order mark, a shebang, emoji and CRLF', () => {
    const source = '\uFEFF#!/bin/run\r\n// 😀 \r\nf("😀" /* b */, c);\r\n/** d */ e();';
    const comments = parse(language, source).comments.map(({ start, end }) => source.slice(start, end));
    expect(comments).toEqual(['#!/bin/run', '// 😀', '/* b */', '/** d */']);
    expect(textsOf(language, source)).toEqual([
      'f("😀" /* b */, c)',
      'f',
      '"😀"',
      '"😀"',
      '😀',
      'c',
      'c',
      '("😀" /* b */, c)',
      'e()',
      'e',
      '()',
    ]);
  });

  it('gives up on very deep nesting with a RangeError', () => {
    expect(() => parse(language, `${'f('.repeat(30_000)}${')'.repeat(30_000)};`)).toThrow(RangeError);
    expect(parse(language, 'f();').statements).toHaveLength(1);
  });

  it('keeps spans tight and never loses a reader in mutated code', () => {
    let seed = 1;
    const below = (limit: number): number => ((seed = (Math.imul(seed, 1103515245) + 12345) >>> 0) >>> 8) % limit;
    const samples = Object.values(cases).flatMap((table) => table.map(([source]) => source.match(/\w+|[^]/gu) ?? []));
    const pieces = samples.flat();
    let valid = 0;
    for (let round = 0; round < 3000; round++) {
      const sample = samples[below(samples.length)] ?? [];
      const mutated = sample.toSpliced(below(sample.length + 1), below(2), pieces[below(pieces.length)] ?? '');
      const source = `${mutated.join('')}\n;last(reader);`;
      const { errorAt, statements } = parse(language, source);
      if (errorAt !== undefined) {
        expect(errorAt, source).toBeLessThanOrEqual(source.length);
        continue;
      }
      valid++;
      expect(statements.map(show).join(), source).toContain('last(reader)');
      const spans = spansIn(statements).filter(({ kind }) => kind !== 'text');
      const loose = spans.filter(({ start, end }) => end < start || /^[\s;]|[\s;]$/.test(source.slice(start, end)));
      expect(loose, source).toEqual([]);
    }
    expect(valid).toBeGreaterThan(300);
  });
});

describe('spans', () => {
  it.each<[Language, string, string[]]>([
    ['kotlin', '@A private val b: C<D> // e', ['@A private val b: C<D>']],
    ['kotlin', 'a.b<C> { };', ['a.b<C> { }', 'a.b', 'a', '{ }', '{ }']],
    ['kotlin', 'f(a = !b)', ['f(a = !b)', 'f', 'a = !b', '!b', 'b', '(a = !b)']],
    ['kotlin', '"a\\n$b${ c }"', ['"a\\n$b${ c }"', 'a\\n', '$b', 'b', '${ c }', 'c']],
    ['kotlin', 'fun f() = a', ['fun f() = a', 'a', 'a']],
    ['java', '@A int b = c /* d */ ;', ['@A int b = c', 'c']],
    ['java', 'if (a) return b ;', ['if (a) return b', 'a', 'return b', 'b']],
  ])('%s %j', (language, source, texts) => {
    expect(textsOf(language, source)).toEqual(texts);
  });

  it('starts the name of a member at its backtick', () => {
    expect(parse('kotlin', 'a?.`b c`').statements).toMatchObject([{ name: 'b c', nameStart: 3, end: 8 }]);
  });

  it('places the error at a token after which the Kotlin grammar silently skips the rest', () => {
    expect(parse('kotlin', 'f()\napi "a"\ng()').errorAt).toBe(8);
  });
});
