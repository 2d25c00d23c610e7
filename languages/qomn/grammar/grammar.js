/**
 * @file The grammar of QOMN.
 *
 * It accepts more than v2.2 does: the forms of `--compat`, and common slips
 * such as a late `meta` block, `**`, `?:` or a block comment. The checker
 * answers each with its fix, and carries on.
 */

/// <reference types="tree-sitter-cli/dsl" />
// @ts-check

module.exports = grammar({
  name: 'qomn',

  word: $ => $.identifier,

  extras: $ => [/[ \t\r\n\f]/, $.comment, $.foreign_comment],

  supertypes: $ => [$._item, $._expression],

  precedences: _ => [
    ['call', 'power', 'sign', 'product', 'sum', 'comparison', 'not', 'and', 'or', 'ternary'],
  ],

  // `not` is an operator under `--compat`, and an ordinary name in v2.2.
  conflicts: $ => [[$._name, $.not_expression]],

  rules: {
    source_file: $ => repeat(choice($.plan, $.use, $.table, $.fn)),

    use: $ => seq('use', field('path', $.string), ';'),

    plan: $ => seq(
      field('name', $.identifier),
      field('parameters', $.parameters),
      field('body', $.body),
    ),

    parameters: $ => seq('(', commaList($.parameter), ')'),

    parameter: $ => seq(
      field('name', $.identifier),
      optional($._annotation),
      optional(field('range', $.range)),
      optional(seq('=', field('default', $._expression))),
    ),

    _annotation: $ => seq(
      ':', field('type', alias($.identifier, $.type)),
      optional(seq('(', field('unit', $.unit), ')')),
    ),

    range: $ => seq(
      '[', optional(field('low', $._expression)), '..', optional(field('high', $._expression)), ']',
    ),

    body: $ => seq('{', repeat($._item), '}'),

    _item: $ => choice(
      $.meta, $.const, $.let, $.formula, $.assert, $.output, $.return,
      $.verify, $.table, $.fn, $.plot, $.use,
    ),

    meta: $ => seq('meta', '{', commaList($.entry), '}'),

    const: $ => seq('const', $._binding),

    let: $ => seq('let', $._binding),

    _binding: $ => seq(
      field('name', $.identifier), optional($._annotation), '=', field('value', $._expression), ';',
    ),

    fn: $ => seq(
      'fn', field('name', $.identifier), field('parameters', $.parameters),
      '=', field('value', $._expression), ';',
    ),

    table: $ => seq(
      'table', field('name', $.identifier), field('columns', $.parameters),
      choice(field('rows', $.rows), seq('from', field('path', $.string), ';')),
    ),

    rows: $ => seq('{', repeat(seq($.row, ';')), optional($.row), '}'),

    row: $ => seq($._expression, repeat(seq(',', $._expression))),

    formula: $ => seq(
      'formula', optional(seq(field('name', $.string), ':')), field('text', $.string), ';',
    ),

    assert: $ => seq(
      'assert', field('condition', $._expression),
      optional(seq('msg', field('message', $.string))), ';',
    ),

    verify: $ => seq(
      'verify', field('name', $.identifier), ':', field('condition', $._expression),
      optional($._label), optional(seq('source', field('source', $.string))), ';',
    ),

    output: $ => seq(
      'output', field('name', choice($.identifier, $.member)),
      optional($._label), optional($._unit), ';',
    ),

    plot: $ => seq(
      'plot', field('function', $.identifier),
      'over', field('low', $._expression), '..', field('high', $._expression),
      optional($._label), optional($._unit), ';',
    ),

    _label: $ => seq('label', field('label', $.string)),

    _unit: $ => seq('unit', field('unit', $.string)),

    return: $ => seq('return', '{', commaList($.entry), '}', optional(';')),

    entry: $ => seq(field('key', $.identifier), ':', field('value', $._expression)),

    _expression: $ => choice(
      $._name,
      $.number,
      $.quantity,
      $.member,
      $.string,
      $.boolean,
      $.call,
      $.parenthesized_expression,
      $.unary_expression,
      $.not_expression,
      $.binary_expression,
      $.ternary_expression,
    ),

    _name: $ => choice($.identifier, alias('not', $.identifier)),

    call: $ => prec('call', seq(field('function', $.identifier), field('arguments', $.arguments))),

    arguments: $ => seq('(', optional(seq($._argument, repeat(seq(',', $._argument)))), ')'),

    _argument: $ => choice($._expression, $.named_argument),

    // In an argument, `x = …` names it, and is not a slip for `==`.
    named_argument: $ => seq(
      prec(1, seq(field('name', $.identifier), '=')), field('value', $._expression),
    ),

    quantity: $ => seq(field('value', $.number), '[', field('unit', $.unit), ']'),

    member: $ => seq(field('owner', $.identifier), '.', field('name', $.identifier)),

    ternary_expression: $ => prec.right('ternary', seq(
      field('condition', $._expression), '?', field('consequence', $._expression),
      ':', field('alternative', $._expression),
    )),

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

    // The point of `1.` is a token of its own, so that `1..9` is a range.
    number: _ => choice(
      seq(/[0-9][0-9_]*/, optional(token.immediate(/[.]/))),
      /([0-9][0-9_]*\.[0-9_]+|\.[0-9]+)([eE][+-]?[0-9]+)?|[0-9][0-9_]*\.?[eE][+-]?[0-9]+/,
    ),

    // One token, since `runtime/units` parses it. Its brackets may be three deep.
    unit: _ => {
      const plain = /[^()\[\]{};,="\s]/;
      const within = inner => repeat(choice(plain, /[ \t]/, ...inner));
      const group = (...inner) => seq('(', within(inner), ')');
      const part = choice(plain, group(group(group())));
      return token(seq(part, repeat(seq(/[ \t]*/, part))));
    },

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
