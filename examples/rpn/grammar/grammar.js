// A program is a list of words, each of which works on a stack of numbers.

module.exports = grammar({
  name: "rpn",

  extras: ($) => [/\s/, $.comment],

  rules: {
    source_file: ($) => repeat(choice($.number, $.name, $.operator)),

    number: () => /-?\d+(\.\d+)?/,
    name: () => /[a-z][a-z0-9_]*/,
    operator: () => /[-+*\/]/,
    comment: () => /#[^\n]*/,
  },
});
