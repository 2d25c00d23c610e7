/**
 * @file The grammar of QOMN.
 *
 * It accepts more than v2.2 does: the forms of `--compat`, and common slips
 * such as a late `meta` block, `**` or a block comment. The checker answers
 * each with its fix, and carries on.
 */

/// <reference types="tree-sitter-cli/dsl" />
// @ts-check

module.exports = grammar({
  name: 'qomn',

  word: $ => $.identifier,

  extras: $ => [/[ \t\r\n\f]/, $.comment, $.foreign_comment],

  supertypes: $ => [$._item, $._expression],

  precedences: _ => [
    ['call', 'power', 'sign', 'product', 'sum', 'comparison', 'not', 'and', 'or'],
  ],

  // `not` is an operator under `--compat`, and an ordinary name in v2.2.
  conflicts: $ => [[$._name, $.not_expression]],

  rules: {
    source_file: $ => repeat($.plan),

    plan: $ => seq(
      field('name', $.identifier),
      field('parameters', $.parameters),
      field('body', $.body),
    ),

    parameters: $ => seq('(', commaList($.parameter), ')'),

    parameter: $ => seq(
      field('name', $.identifier),
      optional(seq(':', field('type', alias($.identifier, $.type)))),
      optional(seq('=', field('default', $._expression))),
    ),

    body: $ => seq('{', repeat($._item), '}'),

    _item: $ => choice($.meta, $.const, $.let, $.formula, $.assert, $.output, $.return),

    meta: $ => seq('meta', '{', commaList($.entry), '}'),

    const: $ => seq('const', $._binding),

    let: $ => seq('let', $._binding),

    _binding: $ => seq(field('name', $.identifier), '=', field('value', $._expression), ';'),

    formula: $ => seq(
      'formula', optional(seq(field('name', $.string), ':')), field('text', $.string), ';',
    ),

    assert: $ => seq(
      'assert', field('condition', $._expression),
      optional(seq('msg', field('message', $.string))), ';',
    ),

    output: $ => seq(
      'output', field('name', $.identifier),
      optional(seq('label', field('label', $.string))),
      optional(seq('unit', field('unit', $.string))), ';',
    ),

    return: $ => seq('return', '{', commaList($.entry), '}', optional(';')),

    entry: $ => seq(field('key', $.identifier), ':', field('value', $._expression)),

    _expression: $ => choice(
      $._name,
      $.number,
      $.string,
      $.boolean,
      $.call,
      $.parenthesized_expression,
      $.unary_expression,
      $.not_expression,
      $.binary_expression,
    ),

    _name: $ => choice($.identifier, alias('not', $.identifier)),

    call: $ => prec('call', seq(field('function', $.identifier), field('arguments', $.arguments))),

    arguments: $ => seq('(', optional(seq($._expression, repeat(seq(',', $._expression)))), ')'),

    parenthesized_expression: $ => seq('(', $._expression, ')'),

    unary_expression: $ => prec('sign', seq(
      field('operator', '-'), field('operand', $._expression),
    )),

    not_expression: $ => prec.dynamic(-1, seq(
      field('operator', choice('!', 'not')), field('operand', prec('not', $._expression)),
    )),

    binary_expression: $ => {
      const level = (associate, name, ...operators) => associate(name, seq(
        field('left', $._expression),
        field('operator', oneOf(operators)),
        field('right', $._expression),
      ));
      const foreign = (...operators) => alias(oneOf(operators), $.foreign_operator);
      return choice(
        level(prec.right, 'power', '^', foreign('**')),
        level(prec.left, 'product', '*', '/', '%'),
        level(prec.left, 'sum', '+', '-'),
        level(prec.left, 'comparison', '<', '<=', '>', '>=', '==', '!=',
          foreign('=', '<>', '=<', '=>')),
        level(prec.left, 'and', '&&', 'and', foreign('&')),
        level(prec.left, 'or', '||', 'or', foreign('|')),
      );
    },

    boolean: _ => choice('true', 'false'),

    number: _ => /([0-9][0-9_]*(\.[0-9_]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?/,

    string: _ => /"([^"\\]|\\(.|\n))*"/,

    identifier: _ => /[\p{L}_][\p{L}\p{M}0-9_]*/,

    comment: _ => /\/\/[^\n]*/,

    foreign_comment: _ => token(choice(/\/\*[^*]*\*+([^/*][^*]*\*+)*\//, /#[^\n]*/)),
  },
});

/** Any number of `rule`, with commas between and perhaps one after. */
function commaList(rule) {
  return seq(repeat(seq(rule, ',')), optional(rule));
}

function oneOf(rules) {
  return rules.length > 1 ? choice(...rules) : rules[0];
}
