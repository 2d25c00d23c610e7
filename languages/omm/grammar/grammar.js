/**
 * @file The grammar of omm.
 *
 * It accepts a little more than the language does. Habits from C and OCaml get
 * nodes of their own (`foreign_operator`, `assignment`, `let_in_expression`,
 * `c_comment`), and annotations are optional, so that the checker can answer
 * each with the omm spelling and carry on.
 */

/// <reference types="tree-sitter-cli/dsl" />
// @ts-check

const PREC = {
  conditional: 1,
  assignment: 2,
  logical: 3,
  comparison: 4,
  or: 5,
  xor: 6,
  and: 7,
  shift: 8,
  additive: 9,
  multiplicative: 10,
  unary: 11,
  postfix: 12,
};

/** Each level's precedence, its operators, and other languages' operators. */
const BINARY_LEVELS = [
  [PREC.logical, [], ['&&', '||', 'and', 'or']],
  [PREC.comparison, ['=', '<>', '<', '<=', '>', '>='], ['==', '!=']],
  [PREC.or, ['lor'], ['|']],
  [PREC.xor, ['lxor'], ['^']],
  [PREC.and, ['land'], ['&']],
  [PREC.shift, ['lsl', 'lsr', 'asr'], ['<<', '>>']],
  [PREC.additive, ['+', '-'], ['+.', '-.']],
  [PREC.multiplicative, ['*', '/', '%'], ['*.', '/.', 'mod']],
];

/** The intrinsics that take `<type>` arguments. Their names are not reserved. */
const TYPED_INTRINSICS = [
  'alloca', 'alloca_array', 'load', 'store', 'ptr_add', 'field_addr',
  'bitcast', 'ptr_cast', 'sizeof', 'alignof', 'offsetof',
];

module.exports = grammar({
  name: 'omm',

  word: $ => $.identifier,

  externals: $ => [$.block_comment],

  extras: $ => [/[ \t\r\n\f]/, $.line_comment, $.block_comment, $.c_comment],

  supertypes: $ => [$._item, $._type, $._expression],

  // `load <` starts an intrinsic, or compares a variable called `load`.
  conflicts: $ => [[$.intrinsic, $._variable]],

  rules: {
    source_file: $ => repeat($._item),

    // Top-level items

    _item: $ => choice(
      $.type_definition,
      $.external_declaration,
      $.function_definition,
      $.global_definition,
    ),

    type_definition: $ => seq(
      'type', field('name', $._type_identifier), '=', 'struct',
      '{', separated($.field_declaration, $._field_separator), '}',
      optional(';'),
    ),

    field_declaration: $ => seq(field('name', $._field_identifier), $._annotation),

    _field_separator: $ => choice(';', alias(',', $.foreign_separator)),

    external_declaration: $ => seq(
      'external', field('name', $.identifier), ':',
      field('parameters', $.parameter_types), '->', field('result', $._type),
      '=', field('symbol', $.string_literal), optional(';'),
    ),

    parameter_types: $ => seq('(', optional(commaSeparated($._type)), ')'),

    function_definition: $ => seq(
      'let', $._bound_name, field('parameters', $.parameters),
      optional(seq(':', field('result', $._type))),
      '=', field('body', $._expression), optional(';'),
    ),

    parameters: $ => seq('(', optional(commaSeparated($.parameter)), ')'),

    parameter: $ => seq(field('name', $.identifier), optional($._annotation)),

    global_definition: $ => seq($._binding, ';'),

    _binding: $ => seq(
      'let', $._bound_name, optional($._annotation), '=', field('value', $._expression),
    ),

    _bound_name: $ => choice(
      seq(optional(alias('rec', $.rec_modifier)), field('name', $.identifier)),
      field('name', alias('rec', $.identifier)),
    ),

    _annotation: $ => seq(':', field('type', $._type)),

    // Types

    _type: $ => choice($._type_identifier, $.pointer_type),

    pointer_type: $ => seq(field('pointee', $._type), 'ptr'),

    // Statements

    block: $ => seq('begin', separated($._statement, ';'), 'end'),

    _statement: $ => choice($.let_statement, $._branch),

    _branch: $ => prec(PREC.conditional, choice($.return_statement, $.assignment, $._expression)),

    let_statement: $ => $._binding,

    return_statement: $ => prec.right(PREC.conditional,
      seq('return', optional(field('value', $._expression)))),

    assignment: $ => prec.right(PREC.assignment, seq(
      field('left', $._expression),
      field('operator', choice(':=', '+=', '-=', '*=', '/=')),
      field('right', $._expression),
    )),

    // Expressions

    _expression: $ => choice(
      $._variable,
      $.integer_literal,
      $.float_literal,
      $.unit_literal,
      $.string_literal,
      $.struct_literal,
      $.parenthesized_expression,
      $.call_expression,
      $.intrinsic_call,
      $.field_expression,
      $.arrow_expression,
      $.index_expression,
      $.unary_expression,
      $.binary_expression,
      $.if_expression,
      $.while_expression,
      $.let_in_expression,
      $.block,
    ),

    _variable: $ => choice($.identifier, alias(choice(...TYPED_INTRINSICS), $.identifier)),

    if_expression: $ => prec.right(PREC.conditional, seq(
      'if', field('condition', $._expression),
      'then', field('consequence', $._branch),
      optional(seq('else', field('alternative', $._branch))),
    )),

    while_expression: $ => seq(
      'while', field('condition', $._expression),
      'do', separated(field('body', $._statement), ';'), 'done',
    ),

    let_in_expression: $ => prec.right(PREC.conditional,
      seq($._binding, 'in', field('body', $._branch))),

    binary_expression: $ => choice(...BINARY_LEVELS.map(([level, native, foreign]) =>
      prec.left(level, seq(
        field('left', $._expression),
        field('operator', oneOf([...native, alias(oneOf(foreign), $.foreign_operator)])),
        field('right', $._expression),
      )))),

    unary_expression: $ => prec(PREC.unary, seq(
      field('operator', choice('-', alias(choice('!', '~', '*', '&'), $.foreign_operator))),
      field('operand', $._expression),
    )),

    field_expression: $ => prec(PREC.postfix, seq(
      field('operand', $._expression), field('operator', '.'), field('field', $._field_identifier),
    )),

    arrow_expression: $ => prec(PREC.postfix, seq(
      field('operand', $._expression), field('operator', '->'), field('field', $._field_identifier),
    )),

    index_expression: $ => prec(PREC.postfix, seq(
      field('operand', $._expression), field('index', $.index),
    )),

    index: $ => seq('[', $._expression, ']'),

    call_expression: $ => seq(field('function', $._variable), field('arguments', $.arguments)),

    // The selector of `field_addr`, `field = x`, parses as a comparison.
    intrinsic_call: $ => prec.dynamic(1, seq(
      field('function', $.intrinsic),
      field('types', $.type_arguments),
      field('arguments', $.arguments),
    )),

    intrinsic: _ => choice(...TYPED_INTRINSICS),

    type_arguments: $ => seq('<', commaSeparated($._type), '>'),

    arguments: $ => seq('(', optional(commaSeparated($._expression)), ')'),

    struct_literal: $ => seq(
      field('type', alias($._variable, $.type_identifier)),
      '{', separated($.field_initializer, $._field_separator), '}',
    ),

    field_initializer: $ => seq(
      field('name', $._field_identifier), '=', field('value', $._expression),
    ),

    parenthesized_expression: $ => seq('(', $._expression, ')'),

    unit_literal: _ => seq('(', ')'),

    // Tokens

    _type_identifier: $ => alias($.identifier, $.type_identifier),

    _field_identifier: $ => alias($.identifier, $.field_identifier),

    identifier: _ => /[A-Za-z_][A-Za-z0-9_]*/,

    // A number takes in the letters that touch it, so that `10L` and `0x` are
    // each one malformed literal.
    float_literal: _ => token(choice(
      /[0-9]+\.[0-9]*([eE][+-]?[0-9]+)?[A-Za-z0-9_]*/,
      /\.[0-9]+([eE][+-]?[0-9]+)?/,
      /[0-9]+[eE][+-]?[0-9]+/,
    )),

    integer_literal: _ => /[0-9][A-Za-z0-9_]*/,

    string_literal: _ => /"[^"\n]*"/,

    line_comment: _ => /\/\/[^\n]*/,

    c_comment: _ => /\/\*[^*]*\*+([^/*][^*]*\*+)*\//,
  },
});

/** One or more of `rule`, with commas between. */
function commaSeparated(rule) {
  return seq(rule, repeat(seq(',', rule)));
}

/** Any number of `rule`, each followed by `separator`; the last may omit it. */
function separated(rule, separator) {
  return seq(repeat(seq(rule, separator)), optional(rule));
}

function oneOf(rules) {
  return rules.length > 1 ? choice(...rules) : rules[0];
}
