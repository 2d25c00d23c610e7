/**
 * @file The grammar of mathexpr.
 *
 * It finds the brackets, and within them flat runs of operands and symbols. The
 * resolver then reads each run by a table of operators. That one step gives
 * implicit products, units, the ends of lines and operators that a program
 * declares, none of which a fixed grammar could know.
 */

/// <reference types="tree-sitter-cli/dsl" />
// @ts-check

module.exports = grammar({
  name: 'mathexpr',

  word: $ => $.identifier,

  extras: $ => [/[ \t\r\n\f]/, $.comment],

  supertypes: $ => [$._item],

  rules: {
    source_file: $ => seq(repeat(seq(optional($.run), ';')), optional($.run)),

    run: $ => repeat1($._item),

    _item: $ => choice($.number, $.string, $.identifier, $.symbol, $.group, $.braces, $.brackets),

    group: $ => seq('(', repeat(seq($.run, choice(',', ';'))), optional($.run), ')'),

    braces: $ => seq('{', optional(choice($._list, $.comprehension)), '}'),

    brackets: $ => seq('[', optional(choice($._list, $.comprehension)), ']'),

    _list: $ => seq($.run, repeat(seq(choice(',', ';'), $.run))),

    comprehension: $ => seq(field('element', $.run), repeat1(field('clause', $.for_clause))),

    // The run holds the iterable, and then any `if` conditions.
    for_clause: $ => seq('for', field('variable', $.identifier), 'in', field('source', $.run)),

    number: _ => /([0-9]+(\.[0-9]+)?|\.[0-9]+)([eE][+-]?[0-9]+)?/,

    string: _ => token(choice(/"[^"]*"/, /'[^']*'/)),

    identifier: _ => /[A-Za-z][A-Za-z0-9_]*/,

    // One character at a time, but for `..`, which keeps `1..5` from holding `.5`.
    symbol: _ => token(choice('..', /[^\x00-\x20\x7fA-Za-z0-9(){}\[\],;"']/)),

    comment: _ => token(choice(/\/\/[^\n]*/, /#[ \t!][^\n]*/, /#\n/)),
  },
});
