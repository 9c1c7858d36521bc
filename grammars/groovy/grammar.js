/**
 * Groovy 3 and 4. Wherever Groovy needs more than one token of lookahead, src/scanner.c looks ahead and hands the
 * answer over as a token, so that the parser itself does not have to fork.
 */

/** Loosest first. */
const BINARY_LEVELS = [
  ['||'],
  ['&&'],
  ['|'],
  ['^'],
  ['&'],
  ['=~', '==~'],
  ['==', '!=', '===', '!==', '<=>'],
  ['<', '<=', '>', '>=', 'in', '!in'],
  ['<<', '>>', '>>>', '..', '..<', '<..', '<..<'],
  ['+', '-'],
  ['*', '/', '%'],
];
const levelOf = (operator) => 2 + BINARY_LEVELS.findIndex((level) => level.includes(operator));
const PREC = {
  conditional: 1,
  relational: levelOf('<'),
  sign: levelOf('*') + 1,
  power: levelOf('*') + 2,
  not: levelOf('*') + 3,
};

const ASSIGNMENT_OPERATORS = '= += -= *= /= %= **= &= |= ^= <<= >>= >>>= ?='.split(' ');
const MODIFIERS = 'abstract def final native private protected public static strictfp transient volatile'.split(' ');
const RESERVED_WORDS = [
  ...MODIFIERS,
  ...'assert break case catch class continue default do else enum extends finally for if implements'.split(' '),
  ...'import instanceof interface new package return switch synchronized throw throws try while'.split(' '),
];

const LETTER = String.raw`\p{L}\p{Nl}_`;
const LETTER_OR_DIGIT = String.raw`${LETTER}\p{Nd}\p{Mn}\p{Mc}`;
const INTERPOLATED_NAME = `[${LETTER}][${LETTER_OR_DIGIT}]*`;
const ESCAPE = /\\([btnfrs"'\\$0-7\n]|\r\n?|u+[0-9a-fA-F]{4})/;
const LINE_COMMENT = /\/\/[^\r\n]*/;
const BLOCK_COMMENT = /\/\*[^*]*\*+([^/*][^*]*\*+)*\//;

const separated = (rule, separator = ',') => seq(rule, repeat(seq(separator, rule)));
const withTrailingComma = (rule) => seq(separated(rule), optional(','));
/** A list between braces, where a line break ends the last item. */
const overLines = ($, rule) => seq(separated(rule), optional(choice(',', $._newline)));
const operator = ($, ...spellings) => alias(spellings.length > 1 ? choice(...spellings) : spellings[0], $.operator);
/** After a dot, a keyword is an ordinary name. */
const anyWord = ($) => reserved('none', $.identifier);
const terminated = ($, rule) => {
  const complete = choice(seq(rule, choice($._newline, ';')), ';');
  return choice(seq(repeat1(complete), optional(rule)), rule);
};

const assignmentOf = ($, value) => seq($._assignable, operator($, ...ASSIGNMENT_OPERATORS), value);

// Suffixes apply both to ordinary operands and to the links of a command chain.
const memberOf = ($, target) => seq(target, $._selector);
const indexOf = ($, target) => seq(target, $._subscripts);
const callOf = ($, callee) => seq(callee, choice($.arguments, $.closure));

export default grammar({
  name: 'groovy',

  // In the order of the scanner's `Token` enum.
  externals: ($) => [
    $._newline,
    $._juxtaposed,
    $._bracketed_argument_ahead,
    $._empty_body,
    $._semicolon_before_else,
    $._block_brace,
    $._parameters_brace,
    $._cast_parenthesis,
    $._lambda_parenthesis,
    $._safe_bracket,
    $._local_type_ahead,
    $._return_type_ahead,
    $._member_type_ahead,
    $._enum_constant_ahead,
    $.key,
    $._annotation_key,
    $._contextual_modifier,
    $._contextual_class_keyword,
    $._opening_slash,
    $._double_quoted_text,
    $._triple_single_quoted_text,
    $._triple_double_quoted_text,
    $._slashy_text,
    $._dollar_slashy_text,
    $._closing_quote,
    $.unparsed,
  ],

  extras: ($) => [/[ \t\f\r\n]|\\\r?\n/, $.comments],
  word: ($) => $.identifier,
  reserved: { global: () => RESERVED_WORDS, none: () => [] },
  inline: ($) => [$._callable, $._assignable, $._modified_head, $._member_head],

  rules: {
    script: ($) => seq(optional($.shebang), optional(terminated($, $._script_statement))),
    _script_statement: ($) => choice($._statement, $.package, $.import, $.class, $.function),

    shebang: () => /#![^\r\n]*/,

    // A run of comments is one token. Otherwise the scanner would look past the rest of the run after each of them.
    comments: () => {
      const followed = seq(choice(seq(LINE_COMMENT, /[\r\n]/), BLOCK_COMMENT), /[ \t\f\r\n]*/);
      return token(seq(repeat(followed), choice(LINE_COMMENT, BLOCK_COMMENT)));
    },

    // Statements

    _statements: ($) => terminated($, $._statement),

    _statement: ($) =>
      choice(
        $._expression_or_command,
        alias($._bracketed_command, $.call),
        alias($._bracketed_assignment, $.assignment),
        $.variables,
        $.destructuring,
        $.if,
        $.for_in,
        $.for,
        $.while,
        $.do_while,
        $.try,
        $.synchronized,
        $.return,
        $.throw,
        $.assert,
        $.jump,
        $.labelled,
      ),

    block: ($) => seq($._block_brace, optional($._statements), '}'),
    _body: ($) => choice($.block, $._statement),
    _body_or_nothing: ($) => choice($._body, alias($._empty_body, $.block)),
    _condition: ($) => seq('(', $._expression_or_command, ')'),

    package: ($) => seq(optional($.modifiers), 'package', $.path),
    import: ($) =>
      seq(
        optional($.modifiers),
        'import',
        optional('static'),
        alias($._import_path, $.path),
        optional($._import_alias),
      ),
    _import_path: ($) => seq($.identifier, repeat(seq('.', anyWord($))), optional(seq('.', alias('*', $.wildcard)))),
    _import_alias: ($) => seq('as', $.identifier),
    path: ($) => prec.right(seq($.identifier, repeat(seq('.', anyWord($))))),

    if: ($) =>
      prec.right(seq('if', $._condition, $._body, optional(seq(optional($._semicolon_before_else), 'else', $._body)))),

    for_in: ($) => seq('for', '(', alias($._loop_variable, $.parameter), $._expression, ')', $._body),
    _loop_variable: ($) => prec(1, seq(optional($._member_head), $.identifier, choice('in', ':'))),
    for: ($) =>
      seq(
        'for',
        '(',
        optional(choice(alias($._fields, $.variables), $.destructuring, separated($._expression))),
        ';',
        optional($._expression),
        ';',
        optional(separated($._expression)),
        ')',
        $._body_or_nothing,
      ),
    while: ($) => seq('while', $._condition, $._body_or_nothing),
    do_while: ($) => seq('do', $._body, optional(choice($._newline, ';')), 'while', $._condition),

    try: ($) => seq('try', optional($.resources), $.block, repeat($.catch), optional(seq('finally', $.block))),
    resources: ($) => seq('(', terminated($, choice($.variables, $._expression)), ')'),
    catch: ($) => seq('catch', '(', alias($._caught, $.parameter), ')', $.block),
    _caught: ($) => seq(optional($.modifiers), optional(alias($._type_union, $.type)), $.identifier),
    _type_union: ($) => separated($.path, '|'),

    switch: ($) => seq('switch', $._condition, $._block_brace, repeat($.case), '}'),
    case: ($) => seq($.case_labels, optional($._statements)),
    case_labels: ($) => seq(choice(seq('case', separated($._operation)), 'default'), choice(':', '->')),

    synchronized: ($) => prec(1, seq('synchronized', $._condition, $.block)),
    return: ($) => seq('return', optional($._expression)),
    throw: ($) => seq('throw', $._expression),
    assert: ($) => seq('assert', $._expression, optional(seq(choice(':', ','), $._expression))),
    jump: ($) => seq(operator($, 'break', 'continue'), optional($.identifier)),
    labelled: ($) => seq($.identifier, ':', $._body),

    // Declarations

    modifiers: ($) => repeat1(choice($.annotation, $.modifier)),
    modifier: ($) => choice(...MODIFIERS, 'synchronized', $._contextual_modifier),
    annotation: ($) => prec.right(seq('@', $.path, optional(alias($._annotation_arguments, $.arguments)))),
    _annotation_arguments: ($) => seq('(', optional(separated(choice($._annotation_value, $.annotation_pair))), ')'),
    annotation_pair: ($) => seq(alias($._annotation_key, $.key), '=', $._annotation_value),
    _annotation_value: ($) => choice($._operation, $.annotation, alias($._annotation_list, $.list)),
    _annotation_list: ($) => seq('[', withTrailingComma($.annotation), ']'),

    _modified_head: ($) => seq($.modifiers, optional($._member_type)),
    _member_head: ($) => choice($._modified_head, $._member_type),
    _member_type: ($) => seq($._member_type_ahead, $.type),
    _generic_head: ($) => seq(optional($.modifiers), $._type_parameters, optional($._member_type)),

    variables: ($) => seq(choice($._modified_head, seq($._local_type_ahead, $.type)), separated($.declarator)),
    _fields: ($) => seq($._member_head, separated($.declarator)),
    declarator: ($) => seq($.identifier, optional(seq('=', $._expression_or_command))),
    destructuring: ($) => seq($.modifiers, $.parameters, '=', $._expression_or_command),

    function: ($) =>
      seq(choice($._modified_head, $._generic_head, seq($._return_type_ahead, $.type)), $._signature, $.block),
    _method: ($) =>
      seq(
        optional(choice($._member_head, $._generic_head)),
        $._signature,
        optional(choice($.block, seq('default', $._annotation_value))),
      ),
    _signature: ($) => seq(choice($.identifier, $.string), $.parameters, optional(seq('throws', separated($.path)))),
    parameters: ($) => seq('(', optional(separated($.parameter)), ')'),
    parameter: ($) =>
      seq(
        optional($.modifiers),
        optional($.type),
        optional(alias('...', $.ellipsis)),
        $.identifier,
        optional(seq('=', $._operation)),
      ),

    class: ($) =>
      seq(
        optional($.modifiers),
        choice(
          seq(
            operator($, 'class', 'interface', '@interface', $._contextual_class_keyword),
            $._class_head,
            $.class_body,
          ),
          seq(operator($, 'enum'), $._class_head, alias($._enum_body, $.class_body)),
        ),
      ),
    _class_head: ($) =>
      seq(
        $.identifier,
        optional($._type_parameters),
        optional($.parameters),
        optional(seq('extends', separated($.type))),
        optional(seq('implements', separated($.type))),
        optional(seq('permits', separated($.path))),
      ),
    class_body: ($) => seq($._block_brace, optional($._members), '}'),
    _members: ($) => terminated($, $._member),
    _member: ($) => choice(alias($._method, $.function), alias($._fields, $.variables), $.class, $.initializer),
    // A record's compact constructor has a name and no parameters.
    initializer: ($) => seq(optional($.modifiers), optional($.identifier), $.block),

    _enum_body: ($) => seq($._block_brace, optional(overLines($, $.enum_constant)), optional($._members), '}'),
    enum_constant: ($) =>
      prec.right(
        seq($._enum_constant_ahead, repeat($.annotation), $.identifier, optional($.arguments), optional($.class_body)),
      ),

    // Types

    type: ($) => prec.right(seq($.path, optional($.type_arguments), repeat(seq('[', ']')))),
    type_arguments: ($) => seq('<', optional(separated(choice($.type, alias($._wildcard_type, $.type)))), '>'),
    _wildcard_type: ($) => seq('?', optional(seq(choice('extends', 'super'), $.type))),
    _type_parameters: ($) => alias($._type_parameter_list, $.type_parameters),
    _type_parameter_list: ($) =>
      seq('<', separated(seq($.identifier, optional(seq('extends', separated($.type, '&'))))), '>'),

    // Commands: `id 'x' version '1' apply false` gets the shape of `id('x').version('1').apply(false)`.

    _expression_or_command: ($) => choice($._expression, $._command_like),
    _command_like: ($) =>
      choice(
        alias($._command, $.call),
        $._link,
        alias($._command_assignment, $.assignment),
        alias($._command_lambda, $.lambda),
      ),
    _command_assignment: ($) => assignmentOf($, $._command_like),
    _command: ($) =>
      prec.right(1, seq(choice($._callable, alias($._link_name, $.member)), $._juxtaposed, $.command_arguments)),
    _bracketed_command: ($) => seq($._callable, $._bracketed_argument_ahead, $.command_arguments),
    _bracketed_assignment: ($) => assignmentOf($, alias($._bracketed_command, $.call)),
    command_arguments: ($) => prec.right(separated($._argument)),
    _link: ($) =>
      choice(
        alias($._link_name, $.member),
        alias($._link_member, $.member),
        alias($._link_index, $.index),
        alias($._link_call, $.call),
      ),
    _link_name: ($) =>
      prec(
        1,
        seq(
          choice(
            $.call,
            alias($._command, $.call),
            alias($._link_call, $.call),
            alias($._link_index, $.index),
            alias($._link_member, $.member),
          ),
          $._juxtaposed,
          choice($.identifier, $.string, $.number),
        ),
      ),
    _link_member: ($) => memberOf($, $._link),
    _link_index: ($) => indexOf($, $._link),
    _link_call: ($) => callOf($, $._link),

    // Expressions

    _expression: ($) => choice($._operation, $.assignment, $.lambda, $.switch),

    assignment: ($) => assignmentOf($, $._expression),
    _assignable: ($) => choice($.identifier, $.member, $.index, $.parenthesized, $.tuple),
    tuple: ($) => seq('(', $.identifier, ',', separated($.identifier), ')'),

    lambda: ($) => seq(alias($._lambda_parameters, $.parameters), '->', choice($.block, $._expression)),
    _command_lambda: ($) => seq(alias($._lambda_parameters, $.parameters), '->', $._command_like),
    _lambda_parameters: ($) =>
      choice(seq($._lambda_parenthesis, optional(separated($.parameter)), ')'), alias($._bare_parameter, $.parameter)),
    _bare_parameter: ($) => seq($.identifier),

    _operation: ($) => choice($._operand, $.postfix, $.unary, $.cast, $.binary, $.type_operation, $.ternary),

    ternary: ($) => prec.right(PREC.conditional, seq($._operation, '?', $._expression, ':', $._operation)),
    binary: ($) =>
      choice(
        prec.right(PREC.conditional, seq($._operation, operator($, '?:'), $._operation)),
        prec.left(PREC.power, seq($._operation, operator($, '**'), $._operation)),
        ...BINARY_LEVELS.map((level) =>
          prec.left(levelOf(level[0]), seq($._operation, operator($, ...level), $._operation)),
        ),
      ),
    type_operation: ($) =>
      prec.left(PREC.relational, seq($._operation, operator($, 'as', 'instanceof', '!instanceof'), $.type)),
    unary: ($) =>
      choice(
        prec(PREC.not, seq(operator($, '!', '~'), $._operation)),
        prec(PREC.sign, seq(operator($, '+', '-', '++', '--'), $._operation)),
      ),
    postfix: ($) => seq($._operand, operator($, '++', '--')),
    cast: ($) => prec(PREC.not, seq($._cast_parenthesis, $.type, ')', $._operation)),

    _operand: ($) => choice($._callable, $.call, $.number, $.boolean, $.null, $.list, $.map, $.closure),
    _callable: ($) => choice($.identifier, $.string, $.member, $.index, $.parenthesized, $.new, $.new_array),

    member: ($) => memberOf($, $._operand),
    _selector: ($) =>
      seq(
        choice('.', '?.', '??.', operator($, '*.', '.&', '::', '.@', '?.@', '*.@')),
        optional($.type_arguments),
        choice(anyWord($), $.string, $.parenthesized),
      ),
    index: ($) => indexOf($, $._operand),
    _subscripts: ($) => seq(choice('[', $._safe_bracket), optional(choice(withTrailingComma($._argument), ':')), ']'),
    call: ($) => callOf($, $._operand),
    arguments: ($) =>
      seq('(', optional(withTrailingComma(choice($._argument, alias($._command_lambda, $.lambda)))), ')'),
    _argument: ($) => choice($._expression, $.spread, $.entry),
    spread: ($) => seq('*', $._operation),

    new: ($) => prec.right(seq('new', $.path, optional($.type_arguments), $.arguments, optional($.class_body))),
    new_array: ($) =>
      prec.right(
        seq(
          'new',
          $.path,
          optional($.type_arguments),
          repeat1(seq('[', optional($._expression), ']')),
          optional(alias($._array_initializer, $.list)),
        ),
      ),
    _array_initializer: ($) => seq($._block_brace, optional(overLines($, $._expression)), '}'),

    parenthesized: ($) => $._condition,
    closure: ($) =>
      seq(
        choice('{', seq($._parameters_brace, alias($._closure_parameters, $.parameters))),
        optional($._statements),
        '}',
      ),
    _closure_parameters: ($) => seq(optional(separated($.parameter)), '->'),

    list: ($) => seq('[', optional(choice(withTrailingComma(choice($._expression, $.spread)), ',')), ']'),
    map: ($) => seq('[', choice(withTrailingComma($.entry), ':'), ']'),
    entry: ($) =>
      prec(
        1,
        seq(choice($.key, $.string, $.number, $.parenthesized, $.list, $.map, operator($, '*')), ':', $._expression),
      ),

    // Literals

    string: ($) =>
      choice(
        token(seq("'", repeat(choice(/[^'\\\r\n]/, ESCAPE)), "'")),
        token(seq('"', repeat(choice(/[^"\\$\r\n]/, ESCAPE)), '"')),
        seq("'''", repeat($._triple_single_quoted_text), $._closing_quote),
        seq('"', repeat(choice($._double_quoted_text, $._interpolation)), $._closing_quote),
        seq('"""', repeat(choice($._triple_double_quoted_text, $._interpolation)), $._closing_quote),
        seq($._opening_slash, repeat(choice($._slashy_text, $._interpolation)), $._closing_quote),
        seq('$/', repeat(choice($._dollar_slashy_text, $._interpolation)), $._closing_quote),
      ),
    _interpolation: ($) => choice($.path_interpolation, $.block_interpolation),
    path_interpolation: () => token.immediate(new RegExp(`\\$${INTERPOLATED_NAME}(\\.${INTERPOLATED_NAME})*`, 'u')),
    block_interpolation: ($) => seq(token.immediate('$'), $.closure),

    number: () => {
      const digits = /[0-9]([0-9_]*[0-9])?/;
      const decimal = seq(choice(digits, seq(optional(digits), '.', digits)), optional(seq(/[eE][+-]?/, digits)));
      const hexadecimal = /0[xX][0-9a-fA-F_]+((\.[0-9a-fA-F_]*)?[pP][+-]?[0-9]+)?/;
      return token(seq(choice(decimal, hexadecimal, /0[bB][01_]+/), optional(/[lLiIgGfFdD]/)));
    },
    boolean: () => choice('true', 'false'),
    null: () => 'null',
    identifier: () => new RegExp(`[$${LETTER}\\p{Sc}][$${LETTER_OR_DIGIT}\\p{Sc}]*`, 'u'),
  },
});
