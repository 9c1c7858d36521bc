// The decisions that need more than one token of lookahead, and the text of strings. The scanner keeps no state.
//
// A lexer cannot go back, so each function consumes what it inspects. The token itself ends at the last `mark_end`.

#include "tree_sitter/parser.h"

#include <wctype.h>

// In the order of `externals` in grammar.js.
typedef enum {
  NEWLINE,                  // Empty. Ends a statement.
  JUXTAPOSED,               // Empty. Stands between the parts of a command: `id 'x' version '1'`.
  BRACKETED_ARGUMENT_AHEAD, // Empty. The same in `api('a'), 'b'`.
  EMPTY_BODY,               // Empty. Stands before the `;` of `while (a);`.
  SEMICOLON_BEFORE_ELSE,    // `if (a) b; else c`
  BLOCK_BRACE,              // A `{` that does not open a closure.
  PARAMETERS_BRACE,         // The `{` of `{ a, b -> }`.
  CAST_PARENTHESIS,         // The `(` of `(String) a`.
  LAMBDA_PARENTHESIS,       // The `(` of `(a, b) -> c`.
  SAFE_BRACKET,             // The `?[` of `a?[b]`.
  LOCAL_TYPE_AHEAD,         // Empty. `String a` declares a variable, whereas `api a` is a call.
  RETURN_TYPE_AHEAD,        // Empty. `String a(b) { }` at the top level of a script.
  MEMBER_TYPE_AHEAD,        // Empty. A type and a name where no command can stand, as in a class.
  ENUM_CONSTANT_AHEAD,      // Empty.
  KEY,                      // Any word, even a keyword, before a `:`.
  ANNOTATION_KEY,           // The same before the `=` of `@A(b = c)`.
  CONTEXTUAL_MODIFIER,      // `var`, `default`, `sealed` and `non-sealed`
  CONTEXTUAL_CLASS_KEYWORD, // `trait` and `record`
  OPENING_SLASH,            // Of a slashy string. The generated lexer would take `/=/` to start with `/=`.
  DOUBLE_QUOTED_TEXT,
  TRIPLE_SINGLE_QUOTED_TEXT,
  TRIPLE_DOUBLE_QUOTED_TEXT,
  SLASHY_TEXT,
  DOLLAR_SLASHY_TEXT,
  CLOSING_QUOTE,
  UNPARSED, // The rest of the text after an error. No rule accepts it, so it is only valid during error recovery.
} Token;

// How far to look for the end of brackets. Nested or unclosed brackets would take quadratic time without a limit.
enum { BRACKET_LOOKAHEAD = 4096 };

// Characters

static void advance(TSLexer *lexer) { lexer->advance(lexer, false); }

static bool accept(TSLexer *lexer, int32_t character) {
  if (lexer->lookahead != character) return false;
  advance(lexer);
  return true;
}

static bool emit(TSLexer *lexer, Token token) {
  lexer->result_symbol = token;
  return true;
}

static bool at_end(TSLexer *lexer) { return lexer->lookahead == 0 && lexer->eof(lexer); }

static bool is_one_of(int32_t character, const char *set) {
  for (; *set; set++) {
    if (*set == character) return true;
  }
  return false;
}

static bool is_line_break(int32_t c) { return c == '\n' || c == '\r'; }
static bool is_digit(int32_t c) { return c >= '0' && c <= '9'; }
static bool is_quote(int32_t c) { return c == '\'' || c == '"'; }
static bool is_capital(int32_t c) { return c < 0x80 ? c >= 'A' && c <= 'Z' : iswupper(c); }
static bool is_ascii_letter(int32_t c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }

// Outside strings and comments, valid code has no other use for a character beyond ASCII.
static bool starts_word(int32_t c) { return is_ascii_letter(c) || c == '$' || c >= 0x80; }

// White space and comments

typedef struct {
  bool has_line_break;
  bool has_comment;
  bool is_malformed;  // An unclosed comment, or a `\` that does not end its line.
  bool ends_in_slash; // Looking for a comment consumed a `/` that starts something else.
} Gap;

static void skip_white_space(TSLexer *lexer, Gap *gap, bool before_token) {
  for (;;) {
    int32_t c = lexer->lookahead;
    if (c == '\\') {
      lexer->advance(lexer, before_token);
      if (lexer->lookahead == '\r') lexer->advance(lexer, before_token);
      gap->is_malformed = lexer->lookahead != '\n';
      if (gap->is_malformed) return;
    } else if (is_line_break(c)) {
      gap->has_line_break = true;
    } else if (c != ' ' && c != '\t' && c != '\f') {
      return;
    }
    lexer->advance(lexer, before_token);
  }
}

// Starts after the first `/`, and tells whether the comment ends.
static bool skip_comment(TSLexer *lexer) {
  if (accept(lexer, '/')) {
    while (!is_line_break(lexer->lookahead) && !at_end(lexer)) advance(lexer);
    return true;
  }
  advance(lexer);
  while (!at_end(lexer)) {
    if (!accept(lexer, '*')) advance(lexer);
    else if (accept(lexer, '/')) return true;
  }
  return false;
}

// With `before_token`, the white space is left out of the token.
static Gap read_gap(TSLexer *lexer, bool before_token) {
  Gap gap = {false, false, false, false};
  for (;;) {
    skip_white_space(lexer, &gap, before_token);
    if (gap.is_malformed || !accept(lexer, '/')) return gap;
    gap.ends_in_slash = !is_one_of(lexer->lookahead, "/*");
    if (gap.ends_in_slash) return gap;
    gap.has_comment = true;
    gap.is_malformed = !skip_comment(lexer);
  }
}

static Gap skip_gap(TSLexer *lexer) { return read_gap(lexer, false); }

// The first character after the gap.
static int32_t after(TSLexer *lexer, Gap gap) { return gap.ends_in_slash ? '/' : lexer->lookahead; }

static int32_t peek(TSLexer *lexer) { return after(lexer, skip_gap(lexer)); }

// Words

typedef struct {
  char text[16]; // Cut short, but longer than any keyword.
  bool capitalised;
} Word;

static void read_word(TSLexer *lexer, Word *word) {
  unsigned length = 0;
  word->capitalised = is_capital(lexer->lookahead);
  for (; starts_word(lexer->lookahead) || is_digit(lexer->lookahead); advance(lexer)) {
    if (length + 1 < sizeof word->text) word->text[length++] = lexer->lookahead < 0x80 ? (char)lexer->lookahead : '?';
  }
  word->text[length] = '\0';
}

// `list` is separated by spaces.
static bool is_among(const Word *word, const char *list) {
  while (*list) {
    const char *text = word->text;
    while (*text && *text == *list) text++, list++;
    if (!*text && (*list == ' ' || !*list)) return true;
    while (*list && *list++ != ' ') {}
  }
  return false;
}

static bool is_word_operator(const Word *word) { return is_among(word, "as in instanceof"); }

static bool is_primitive(const Word *word) {
  return is_among(word, "boolean byte char double float int long short void");
}

static bool is_reserved(const Word *word) {
  return !word->capitalised &&
         is_among(word, "abstract assert break case catch class continue def default do else enum extends false final "
                        "finally for if implements import instanceof interface native new null package private "
                        "protected public return static strictfp super switch synchronized this throw throws "
                        "transient true try volatile while");
}

static bool accept_word(TSLexer *lexer, const char *list) {
  Word word;
  read_word(lexer, &word);
  return is_among(&word, list);
}

static bool accept_arrow(TSLexer *lexer) { return accept(lexer, '-') && lexer->lookahead == '>'; }

// Brackets and types

static void skip_quoted(TSLexer *lexer, int *budget) {
  int32_t quote = lexer->lookahead;
  advance(lexer);
  while (!accept(lexer, quote) && !at_end(lexer) && --*budget > 0) {
    accept(lexer, '\\');
    advance(lexer);
  }
}

// Starts inside the brackets, and stops after the closing one.
static bool skip_to_closing_bracket(TSLexer *lexer, int *budget) {
  for (unsigned depth = 1; !at_end(lexer) && --*budget > 0;) {
    int32_t c = lexer->lookahead;
    if (is_quote(c)) {
      skip_quoted(lexer, budget);
      continue;
    }
    advance(lexer);
    if (c == '/' && is_one_of(lexer->lookahead, "/*")) skip_comment(lexer);
    else if (c == '\\') advance(lexer); // `/\)/`
    else if (is_one_of(c, "([{")) depth++;
    else if (is_one_of(c, ")]}") && --depth == 0) return true;
  }
  return false;
}

static bool skip_brackets(TSLexer *lexer) {
  int budget = BRACKET_LOOKAHEAD;
  return skip_to_closing_bracket(lexer, &budget);
}

// `<String, ? extends List<int[]>>`
static bool skip_type_arguments(TSLexer *lexer) {
  unsigned depth = 0;
  bool expects_name = false;
  do {
    int32_t c = peek(lexer);
    if (starts_word(c)) {
      bool is_bound = accept_word(lexer, "extends super");
      if (is_bound == expects_name) return false;
      expects_name = is_bound;
      continue;
    }
    if (!is_one_of(c, expects_name ? "?" : "<>,.[]")) return false;
    advance(lexer);
    if (c == '[' && peek(lexer) != ']') return false;
    if (c == '<') depth++;
    if (c == '>') depth--;
    expects_name = is_one_of(c, "<,.");
  } while (depth > 0);
  return true;
}

typedef struct {
  bool valid;
  bool primitive;
  bool unmistakable; // Capitalised, primitive, generic or an array.
  Gap gap;           // What follows it.
} Type;

// Starts after the type's first word and the gap behind that.
static Type skip_type(TSLexer *lexer, Word *word, Gap gap) {
  Type type = {false, false, false, gap};
  if (is_reserved(word)) return type;
  while (after(lexer, type.gap) == '.' && !type.gap.has_line_break) {
    advance(lexer);
    if (!starts_word(lexer->lookahead)) return type;
    read_word(lexer, word);
    type.gap = skip_gap(lexer);
  }
  type.primitive = is_primitive(word);
  type.unmistakable = word->capitalised || type.primitive;
  if (after(lexer, type.gap) == '<' && !type.gap.has_line_break) {
    if (!skip_type_arguments(lexer)) return type;
    type.unmistakable = true;
    type.gap = skip_gap(lexer);
  }
  while (after(lexer, type.gap) == '[' && !type.gap.has_line_break) {
    advance(lexer);
    if (!accept(lexer, ']')) return type;
    type.unmistakable = true;
    type.gap = skip_gap(lexer);
  }
  type.valid = true;
  return type;
}

// Declarations

// `(a, b) {` or `(a, b) throws`
static bool has_parameters_and_body(TSLexer *lexer) {
  if (!accept(lexer, '(') || !skip_brackets(lexer)) return false;
  return peek(lexer) == '{' || accept_word(lexer, "throws");
}

// Starts after `Type name`. Tells the declarations `A b` and `A b, c` from the commands `A b.c` and `A b, 1`.
static bool ends_like_declaration(TSLexer *lexer, Gap gap) {
  int32_t next = after(lexer, gap);
  if (gap.has_line_break) return !is_one_of(next, ".?*&|");
  if (!accept(lexer, ',')) return at_end(lexer) || is_one_of(next, ";}") || accept_word(lexer, "else");
  if (!starts_word(peek(lexer))) return false;
  Word name;
  read_word(lexer, &name);
  gap = skip_gap(lexer);
  return gap.has_line_break || at_end(lexer) || is_one_of(after(lexer, gap), "=,;}");
}

typedef enum { DECLARES_NOTHING, DECLARES_NAME, DECLARES_METHOD } Declares;

// Starts after the type.
static Declares read_declared_name(TSLexer *lexer, Type type, bool could_be_command) {
  int32_t first = after(lexer, type.gap);
  Word name = {"", false};
  int budget = BRACKET_LOOKAHEAD;
  if (is_quote(first)) skip_quoted(lexer, &budget);
  else if (starts_word(first)) read_word(lexer, &name);
  else return DECLARES_NOTHING;
  if (is_reserved(&name)) return DECLARES_NOTHING;

  Gap gap = skip_gap(lexer);
  int32_t next = after(lexer, gap);
  if (next == '(' && !gap.has_line_break && !is_word_operator(&name)) {
    if (!could_be_command && !type.gap.has_line_break) return DECLARES_METHOD;
    return type.unmistakable && has_parameters_and_body(lexer) ? DECLARES_METHOD : DECLARES_NOTHING;
  }
  if (type.gap.has_line_break || is_quote(first)) return DECLARES_NOTHING;

  bool declares;
  // Even `a b = c` is a declaration.
  if (next == '=') declares = accept(lexer, '=') && !is_one_of(lexer->lookahead, "=~");
  else if (is_word_operator(&name)) declares = type.unmistakable && next == ';';
  else declares = !could_be_command || (type.unmistakable && ends_like_declaration(lexer, gap));
  return declares ? DECLARES_NAME : DECLARES_NOTHING;
}

// `A`, `A(1)` or `@B A { }`, but not `String a` or `private A()`.
static bool is_enum_constant(TSLexer *lexer, const Word *word, Gap gap) {
  return !is_reserved(word) && (gap.has_line_break || is_one_of(after(lexer, gap), ",;({}"));
}

static bool is_annotated_enum_constant(TSLexer *lexer) {
  Word word;
  while (accept(lexer, '@')) {
    do read_word(lexer, &word);
    while (accept(lexer, '.'));
    if (is_among(&word, "interface")) return false;
    if (peek(lexer) == '(' && !(accept(lexer, '(') && skip_brackets(lexer))) return false;
    skip_gap(lexer);
  }
  if (!starts_word(lexer->lookahead)) return false;
  read_word(lexer, &word);
  return is_enum_constant(lexer, &word, skip_gap(lexer));
}

// Starts after the word. These words are ordinary names unless a declaration follows.
static bool scan_contextual_keyword(TSLexer *lexer, const Word *word) {
  if (is_among(word, "non") && !(accept(lexer, '-') && accept_word(lexer, "sealed"))) return false;
  lexer->mark_end(lexer);
  Gap gap = skip_gap(lexer);
  if (gap.has_line_break) return false;
  if (is_among(word, "default") && after(lexer, gap) == '<') return emit(lexer, CONTEXTUAL_MODIFIER);
  if (!starts_word(after(lexer, gap))) return false;

  Word next;
  read_word(lexer, &next);
  if (is_word_operator(&next)) return false;
  if (is_among(word, "var default")) return emit(lexer, CONTEXTUAL_MODIFIER);
  if (is_among(word, "trait")) return emit(lexer, CONTEXTUAL_CLASS_KEYWORD);
  if (is_among(word, "record")) {
    return next.capitalised && is_one_of(peek(lexer), "(<") && emit(lexer, CONTEXTUAL_CLASS_KEYWORD);
  }
  return is_among(&next, "abstract class interface static trait") && emit(lexer, CONTEXTUAL_MODIFIER);
}

static bool scan_declaration_start(TSLexer *lexer, const bool *valid) {
  Word word;
  read_word(lexer, &word);
  if ((valid[CONTEXTUAL_MODIFIER] && is_among(&word, "var default sealed non")) ||
      (valid[CONTEXTUAL_CLASS_KEYWORD] && is_among(&word, "trait record"))) {
    return scan_contextual_keyword(lexer, &word);
  }
  Gap gap = skip_gap(lexer);
  if (valid[ENUM_CONSTANT_AHEAD] && is_enum_constant(lexer, &word, gap)) return emit(lexer, ENUM_CONSTANT_AHEAD);
  if (!valid[LOCAL_TYPE_AHEAD] && !valid[MEMBER_TYPE_AHEAD]) return false;
  Type type = skip_type(lexer, &word, gap);
  Declares declares = type.valid ? read_declared_name(lexer, type, valid[LOCAL_TYPE_AHEAD]) : DECLARES_NOTHING;
  if (declares == DECLARES_NOTHING) return false;
  if (valid[MEMBER_TYPE_AHEAD]) return emit(lexer, MEMBER_TYPE_AHEAD);
  Token token = declares == DECLARES_METHOD ? RETURN_TYPE_AHEAD : LOCAL_TYPE_AHEAD;
  return valid[token] && emit(lexer, token);
}

// Expressions

// Starts after the word. `a::b` is a method reference.
static bool is_before_colon(TSLexer *lexer) {
  return peek(lexer) == ':' && accept(lexer, ':') && lexer->lookahead != ':';
}

static bool scan_key(TSLexer *lexer, Token token) {
  Word word;
  read_word(lexer, &word);
  lexer->mark_end(lexer);
  if (token == KEY) return is_before_colon(lexer) && emit(lexer, KEY);
  return peek(lexer) == '=' && accept(lexer, '=') && !is_one_of(lexer->lookahead, "=~") && emit(lexer, ANNOTATION_KEY);
}

// Starts after the `!`.
static bool is_negated_operator(TSLexer *lexer) {
  return lexer->lookahead == '=' || accept_word(lexer, "in instanceof");
}

// Whether an operand starts here that cannot continue the one before it, as `(`, `[`, `{`, `-` and `/` would.
static bool starts_separate_operand(TSLexer *lexer) {
  int32_t c = lexer->lookahead;
  if (is_quote(c) || is_digit(c) || c == '~') return true;
  if (accept(lexer, '!')) return !is_negated_operator(lexer);
  if (accept(lexer, '.')) return is_digit(lexer->lookahead);
  return starts_word(c) && (!accept_word(lexer, "as in instanceof else while") || is_before_colon(lexer));
}

// Whether the line that starts here belongs to the statement above it.
static bool continues_statement(TSLexer *lexer, const bool *valid) {
  bool follows_operand = valid[SAFE_BRACKET];
  int32_t c = lexer->lookahead;
  if (c == '{') return follows_operand || valid[BLOCK_BRACE];
  // After anything else, `<` starts a generic method.
  if (c == '<') return follows_operand || (accept(lexer, '<') && !is_capital(lexer->lookahead));
  if (is_one_of(c, "?:*%>=&|^,")) return true;
  if (accept(lexer, '.')) return !is_digit(lexer->lookahead);
  if (accept(lexer, '+') || accept(lexer, '-')) return is_one_of(lexer->lookahead, "=>");
  if (accept(lexer, '!')) return is_negated_operator(lexer);

  Word word;
  read_word(lexer, &word);
  if (is_among(&word, "as in")) return !is_one_of(peek(lexer), ".=");
  return is_among(&word, "else catch finally instanceof throws");
}

// Starts after the `{`. Looks for `a, @B(c) Map<K, V> d = [:] ->`.
static bool has_closure_parameters(TSLexer *lexer) {
  bool in_value = false, annotated = false;
  bool started = false; // The current parameter has begun.
  bool broken = false;  // It runs over a line break, so it may be two statements instead: `a` and `b = c -> d`.
  for (int budget = BRACKET_LOOKAHEAD; budget > 0; budget--) {
    Gap gap = skip_gap(lexer);
    int32_t c = after(lexer, gap);
    if (c == '-' && accept_arrow(lexer)) return true;
    broken = c != ',' && (broken || (started && gap.has_line_break));
    started = c != ',';
    annotated = annotated || c == '@';
    in_value = c != ',' && (in_value || c == '=');
    if ((in_value && broken) || at_end(lexer) || is_one_of(c, ";})")) return false;
    if (!in_value && !starts_word(c) && !is_one_of(c, annotated ? ".,<>?[]@(" : ".,<>?[]")) return false;

    if (c == '-' || c == '/') continue;
    if (is_quote(c)) {
      skip_quoted(lexer, &budget);
    } else if (starts_word(c)) {
      if (accept_word(lexer, "return")) return false;
    } else {
      advance(lexer);
      if (is_one_of(c, "([{") && !skip_to_closing_bracket(lexer, &budget)) return false;
    }
  }
  return false;
}

static bool scan_brace(TSLexer *lexer, const bool *valid) {
  advance(lexer);
  lexer->mark_end(lexer);
  if (valid[BLOCK_BRACE]) return emit(lexer, BLOCK_BRACE);
  return valid[PARAMETERS_BRACE] && has_closure_parameters(lexer) && emit(lexer, PARAMETERS_BRACE);
}

// Starts after `(Type)`.
static bool scan_after_parenthesized_type(TSLexer *lexer, const bool *valid, Type type) {
  Gap gap = skip_gap(lexer);
  int32_t c = after(lexer, gap);
  if (c == '-' && accept_arrow(lexer)) return valid[LAMBDA_PARENTHESIS] && emit(lexer, LAMBDA_PARENTHESIS);
  if (gap.has_line_break || c == '/') return false;
  // Groovy 3 takes `(a) + b` and `(a)[b]` for casts too, and then fails to find the class. Groovy 2 reads the variable.
  if (c == '+' || c == '-') return type.primitive && emit(lexer, CAST_PARENTHESIS);
  return (is_one_of(c, "([{") ? type.unmistakable : starts_separate_operand(lexer)) && emit(lexer, CAST_PARENTHESIS);
}

static bool scan_parenthesis(TSLexer *lexer, const bool *valid) {
  advance(lexer);
  lexer->mark_end(lexer);
  if (starts_word(peek(lexer))) {
    Word word;
    read_word(lexer, &word);
    Type type = skip_type(lexer, &word, skip_gap(lexer));
    if (type.valid && !type.gap.ends_in_slash && accept(lexer, ')')) {
      return scan_after_parenthesized_type(lexer, valid, type);
    }
  } else if (!is_one_of(lexer->lookahead, ")@")) {
    return false;
  }
  return valid[LAMBDA_PARENTHESIS] && skip_brackets(lexer) && peek(lexer) == '-' && accept_arrow(lexer) &&
         emit(lexer, LAMBDA_PARENTHESIS);
}

// `a?[b]`, but not `a ?[b] : c`.
static bool scan_safe_bracket(TSLexer *lexer) {
  advance(lexer);
  if (!accept(lexer, '[')) return false;
  lexer->mark_end(lexer);
  return skip_brackets(lexer) && peek(lexer) != ':' && emit(lexer, SAFE_BRACKET);
}

// Only the comma shows that the brackets in `api('a'), 'b'` and `srcDirs ['a'], 'b'` belong to the first argument.
static bool scan_bracketed_first_argument(TSLexer *lexer) {
  advance(lexer);
  return skip_brackets(lexer) && peek(lexer) == ',' && emit(lexer, BRACKETED_ARGUMENT_AHEAD);
}

static bool scan_semicolon_before_else(TSLexer *lexer) {
  advance(lexer);
  lexer->mark_end(lexer);
  return peek(lexer) == 'e' && accept_word(lexer, "else") && emit(lexer, SEMICOLON_BEFORE_ELSE);
}

// Errors

static bool consume_rest(TSLexer *lexer) {
  while (!at_end(lexer)) advance(lexer);
  lexer->mark_end(lexer);
  return emit(lexer, UNPARSED);
}

// Nothing reads a tree with an error, and recovering from one error after another can take quadratic time.
static bool scan_unparsed(TSLexer *lexer) {
  while (iswspace(lexer->lookahead)) lexer->advance(lexer, true);
  return !at_end(lexer) && consume_rest(lexer);
}

// Strings

// What the next few characters of a string are.
typedef enum { PIECE_TEXT, PIECE_INTERPOLATION, PIECE_CLOSING_QUOTE, PIECE_INVALID } Piece;

static bool starts_interpolation(int32_t c) { return c == '{' || is_ascii_letter(c) || (c >= 0x80 && iswalpha(c)); }

static Piece read_escape(TSLexer *lexer) {
  int32_t c = lexer->lookahead;
  advance(lexer);
  if (c == '\r') accept(lexer, '\n');
  return is_one_of(c, "btnfrsu\"'\\$01234567\r\n") ? PIECE_TEXT : PIECE_INVALID;
}

static Piece read_quoted_piece(TSLexer *lexer, Token kind, bool is_first) {
  int32_t quote = kind == TRIPLE_SINGLE_QUOTED_TEXT ? '\'' : '"';
  int32_t c = lexer->lookahead;
  advance(lexer);
  if (c == '\\') return read_escape(lexer);
  if (c == '$' && quote == '"') return PIECE_INTERPOLATION;
  if (kind == DOUBLE_QUOTED_TEXT && is_line_break(c)) return PIECE_INVALID;
  if (kind == DOUBLE_QUOTED_TEXT) return c == quote ? PIECE_CLOSING_QUOTE : PIECE_TEXT;
  if (c != quote || !accept(lexer, quote) || !accept(lexer, quote)) return PIECE_TEXT;
  // In `"""a""""` the last three quotes close the string. The lowering takes the surplus as text.
  if (is_first && accept(lexer, quote)) accept(lexer, quote);
  return PIECE_CLOSING_QUOTE;
}

static Piece read_slashy_piece(TSLexer *lexer, Token kind) {
  int32_t c = lexer->lookahead;
  advance(lexer);
  if (c == '$' && starts_interpolation(lexer->lookahead)) return PIECE_INTERPOLATION;
  if (kind == SLASHY_TEXT) {
    if (c == '\\') accept(lexer, '/');
    return c == '/' ? PIECE_CLOSING_QUOTE : PIECE_TEXT;
  }
  if (c == '$' && !accept(lexer, '$')) accept(lexer, '/');
  return c == '/' && accept(lexer, '$') ? PIECE_CLOSING_QUOTE : PIECE_TEXT;
}

static bool scan_string(TSLexer *lexer, Token kind) {
  for (bool is_first = true;; is_first = false) {
    lexer->mark_end(lexer);
    if (at_end(lexer)) return !is_first && emit(lexer, kind);
    Piece piece = kind >= SLASHY_TEXT ? read_slashy_piece(lexer, kind) : read_quoted_piece(lexer, kind, is_first);
    if (piece == PIECE_TEXT) continue;
    if (!is_first) return emit(lexer, kind);
    if (piece == PIECE_INTERPOLATION) return false;
    if (piece == PIECE_INVALID) return consume_rest(lexer);
    lexer->mark_end(lexer);
    return emit(lexer, CLOSING_QUOTE);
  }
}

// Entry points

bool tree_sitter_groovy_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
  if (valid[UNPARSED]) return scan_unparsed(lexer);
  if (valid[CLOSING_QUOTE]) {
    for (Token kind = DOUBLE_QUOTED_TEXT; kind < CLOSING_QUOTE; kind++) {
      if (valid[kind]) return scan_string(lexer, kind);
    }
  }

  // A newline token sits at the end of its statement, ahead of any comment.
  lexer->mark_end(lexer);
  Gap gap = read_gap(lexer, true);
  if (gap.is_malformed) return consume_rest(lexer);

  int32_t c = after(lexer, gap);
  if (valid[EMPTY_BODY] && c == ';') return emit(lexer, EMPTY_BODY);
  if (valid[NEWLINE] && gap.has_line_break && c != ';') {
    if (c == '/' || !continues_statement(lexer, valid)) return emit(lexer, NEWLINE);
    if (c != '{') return false;
  }
  // The parser takes the comments and then asks again.
  if (gap.has_comment) return false;

  lexer->mark_end(lexer);
  if (c == '/') return valid[OPENING_SLASH] && emit(lexer, OPENING_SLASH);
  if (is_one_of(c, "([") && valid[BRACKETED_ARGUMENT_AHEAD]) return scan_bracketed_first_argument(lexer);
  if (c == '{') return scan_brace(lexer, valid);
  if (c == '(') return valid[CAST_PARENTHESIS] && scan_parenthesis(lexer, valid);
  if (c == '?') return valid[SAFE_BRACKET] && scan_safe_bracket(lexer);
  if (c == ';') return valid[SEMICOLON_BEFORE_ELSE] && scan_semicolon_before_else(lexer);
  if (c == '@' && valid[ENUM_CONSTANT_AHEAD]) {
    return is_annotated_enum_constant(lexer) && emit(lexer, ENUM_CONSTANT_AHEAD);
  }
  if (valid[JUXTAPOSED]) return starts_separate_operand(lexer) && emit(lexer, JUXTAPOSED);
  if (!starts_word(c)) return false;
  if (valid[KEY]) return scan_key(lexer, KEY);
  if (valid[ANNOTATION_KEY]) return scan_key(lexer, ANNOTATION_KEY);
  return (valid[CONTEXTUAL_MODIFIER] || valid[MEMBER_TYPE_AHEAD]) && scan_declaration_start(lexer, valid);
}

void *tree_sitter_groovy_external_scanner_create(void) { return NULL; }
void tree_sitter_groovy_external_scanner_destroy(void *payload) {}
unsigned tree_sitter_groovy_external_scanner_serialize(void *payload, char *buffer) { return 0; }
void tree_sitter_groovy_external_scanner_deserialize(void *payload, const char *buffer, unsigned length) {}
