#include "workbench/sheet/Typeset.h"

#include "runtime/support/Text.h"
#include "workbench/sheet/Digits.h"

#include "llvm/ADT/STLExtras.h"

#include <cmath>

namespace toolc::workbench {

using Kind = Maths::Kind;
using Shape = plan::Notation::Shape;
using Term = plan::FormulaTerm;
using enum plan::Precedence;

namespace {
struct Piece {
  Maths maths;
  plan::Precedence precedence = Atom;
  /// If it is one value, which may yet need more digits.
  std::optional<Figure> figure;
};
} // namespace

static Piece pieceOfNumber(const std::string &shown) {
  NumberParts numeral = splitNumber(shown);
  Piece piece{{Kind::Number, numeral.digits}};
  if (numeral.power) {
    Maths power{Kind::Number, std::to_string(std::abs(*numeral.power))};
    if (*numeral.power < 0)
      power = rowOf(Maths{Kind::Prefix, "−"}, std::move(power));
    piece = {rowOf(std::move(piece.maths), infix("×"),
                   mathsOf(Kind::Power, Maths{Kind::Number, "10"},
                           std::move(power))),
             Product};
  }
  if (numeral.isNegative)
    piece = {rowOf(Maths{Kind::Prefix, "−"}, std::move(piece.maths)), Sign};
  return piece;
}

static Piece pieceOf(const Figure &figure, Precision precision) {
  std::string shown = roundForSheet(figure, precision);
  if (std::holds_alternative<std::string>(figure.value))
    return {{Kind::Text, concat("“", shown, "”")}, Atom, figure};
  if (!std::isfinite(numberOf(figure).value_or(NAN)))
    return {{Kind::Text, shown}, Atom, figure};
  Piece piece = pieceOfNumber(shown);
  piece.figure = figure;
  if (figure.unit.empty())
    return piece;
  piece.maths = rowOf(std::move(piece.maths));
  if (figure.unit != "°")
    piece.maths.parts.push_back({Kind::Space});
  piece.maths.parts.push_back({Kind::Unit, unitAfterNumber(figure.unit)});
  // A quantity is one factor of a product, but a power needs it in brackets.
  // Its unit is that of the whole number, power of ten and all.
  piece.precedence = piece.precedence == Sign ? Sign : Fraction;
  return piece;
}

Maths typesetFigure(const Figure &figure, Precision precision) {
  return pieceOf(figure, precision).maths;
}

static Maths enclose(Piece piece, plan::Precedence loosestBare) {
  return piece.precedence >= loosestBare ? std::move(piece.maths)
                                         : fenced(std::move(piece.maths));
}

static Piece applicationOf(Maths function, std::vector<Piece> arguments) {
  Maths list;
  for (Piece &argument : arguments) {
    if (!list.isEmpty())
      list.parts.push_back({Kind::Comma});
    list.parts.push_back(std::move(argument.maths));
  }
  return {rowOf(std::move(function), fenced(std::move(list))), Power};
}

static Maths nameOfFunction(llvm::StringRef name, llvm::StringRef mark) {
  auto [base, subscript] = mark.split('_');
  Maths word{Kind::Word, (mark.empty() ? name : base).str()};
  return subscript.empty() ? word
                           : mathsOf(Kind::Subscript, std::move(word),
                                     Maths{Kind::Number, subscript.str()});
}

/// A stacked fraction in an exponent is too small to read.
static Maths exponentOf(Maths exponent) {
  auto isSimple = [](const Maths &part) {
    return part.parts.empty() || part.kind == Kind::Subscript;
  };
  if (exponent.kind != Kind::Fraction ||
      !llvm::all_of(exponent.parts, isSimple))
    return exponent;
  return rowOf(std::move(exponent.parts[0]), infix("/"),
               std::move(exponent.parts[1]));
}

static Piece operationOf(std::string_view name, const plan::Notation &notation,
                         std::vector<Piece> operands) {
  if (notation.shape == Shape::Function)
    return applicationOf(nameOfFunction(name, notation.mark),
                         std::move(operands));
  bool continuesRow =
      notation.shape == Shape::Infix &&
      operands[0].precedence == notation.precedence &&
      (notation.chains || notation.first <= notation.precedence);
  std::vector<Maths> parts;
  parts.reserve(operands.size());
  for (Piece &operand : operands)
    parts.push_back(enclose(std::move(operand), !parts.empty() ? notation.others
                                                : continuesRow
                                                    ? Or
                                                    : notation.first));
  Maths maths;
  switch (notation.shape) {
  case Shape::Function:
  case Shape::Symbol:
    // An upright `e` is told from a variable, and `π` needs no such help.
    maths = {nameOfGreek(notation.mark) ? Kind::Letter : Kind::Word,
             std::string(notation.mark)};
    break;
  case Shape::Prefix:
    maths = rowOf(Maths{Kind::Prefix, std::string(notation.mark)},
                  std::move(parts[0]));
    break;
  case Shape::Infix:
    // A long sum is one row, so that it may break before any of its terms.
    maths = continuesRow && parts[0].kind == Kind::Row
                ? std::move(parts[0])
                : rowOf(std::move(parts[0]));
    maths.parts.push_back(infix(notation.mark));
    maths.parts.push_back(std::move(parts[1]));
    break;
  case Shape::Fence:
    maths = fenced(std::move(parts[0]),
                   concat(notation.mark, notation.counterpart));
    break;
  case Shape::Fraction:
    maths = mathsOf(Kind::Fraction, std::move(parts[0]), std::move(parts[1]));
    break;
  case Shape::Power:
    maths = mathsOf(Kind::Power, std::move(parts[0]),
                    exponentOf(std::move(parts[1])));
    break;
  case Shape::Root:
    maths = mathsOf(Kind::Root, std::move(parts[0]));
    break;
  }
  return {std::move(maths), notation.precedence};
}

/// Typesets one expression in one form.
class Typesetter::Pass {
public:
  Pass(const Typesetter &typesetter, Form form)
      : typesetter(typesetter), sheet(typesetter.sheet), form(form) {}

  /// An expression in `Numbers` shows how it is worked, even if it has a value.
  Maths whole(const TermTree &tree, plan::Precedence loosestBare) {
    Maths maths = enclose(work(tree.bare()), loosestBare);
    return lacksValue ? Maths() : maths;
  }

  Piece valueOrWork(const TermTree &tree) {
    std::optional<Figure> figure = tree.figure(sheet);
    return figure ? pieceOf(*figure, sheet.precision) : part(tree);
  }

private:
  Piece work(const TermTree &tree);
  Piece part(const TermTree &tree);
  std::vector<Piece> parts(const TermTree &tree);
  Piece operation(const TermTree &tree);
  Piece choice(const TermTree &tree);
  Piece loop(const TermTree &tree);
  void refine(const plan::Builtin &builtin, std::vector<Piece> &operands) const;

  const Typesetter &typesetter;
  const Sheet &sheet;
  Form form;
  bool lacksValue = false;
};

/// An operand, which is its value if that is explained elsewhere.
Piece Typesetter::Pass::part(const TermTree &operand) {
  const TermTree &tree = operand.bare();
  bool standsForValue = tree.is(Term::Kind::Apply) ||
                        tree.is(Term::Kind::Solve) || tree.isComparison() ||
                        (form == Form::Reduced && tree.is(Term::Kind::Sum));
  if (form != Form::Symbols && standsForValue)
    if (std::optional<Figure> figure = tree.figure(sheet))
      return pieceOf(*figure, sheet.precision);
  return work(tree);
}

std::vector<Piece> Typesetter::Pass::parts(const TermTree &tree) {
  std::vector<Piece> pieces;
  pieces.reserve(tree.operands.size());
  for (const TermTree &operand : tree.operands)
    pieces.push_back(part(operand));
  return pieces;
}

/// Gives more digits to the values that an operation is sensitive to.
void Typesetter::Pass::refine(const plan::Builtin &builtin,
                              std::vector<Piece> &operands) const {
  if (operands.empty() || !operands[0].figure)
    return;
  Figure first = *operands[0].figure;
  std::optional<Figure> second =
      operands.size() > 1 ? operands[1].figure : std::nullopt;
  if (builtin.dimensions == plan::Dimensions::Rounding) {
    double places = second ? numberOf(*second).value_or(0) : 0;
    operands[0] = pieceOf(first, digitsToRound(first, places, sheet.precision));
  } else if (builtin.dimensions == plan::Dimensions::Additive && second) {
    // A sum cancels as a difference does, if the signs of its terms differ.
    Figure taken = *second;
    if (auto *number = std::get_if<double>(&taken.value);
        number && builtin.notation.mark == "+")
      *number = -*number;
    Precision finer = digitsToSubtract(first, taken, sheet.precision);
    operands[0] = pieceOf(first, finer);
    operands[1] = pieceOf(*second, finer);
  }
}

Piece Typesetter::Pass::operation(const TermTree &tree) {
  const plan::Builtin *builtin = tree.term.builtin;
  if (!builtin)
    return operationOf(tree.term.opName, {}, parts(tree));
  bool showsValues = form == Form::Reduced &&
                     (builtin->dimensions == plan::Dimensions::Selection ||
                      builtin->dimensions == plan::Dimensions::Rounding);
  std::vector<Piece> operands;
  for (const TermTree &operand : tree.operands) {
    bool isWorkedOut = !operand.bare().operands.empty();
    Piece piece =
        showsValues && isWorkedOut ? valueOrWork(operand) : part(operand);
    const bool *truth =
        piece.figure ? std::get_if<bool>(&piece.figure->value) : nullptr;
    if (truth && builtin->typing == plan::Typing::Arithmetic)
      piece = {{Kind::Number, *truth ? "1" : "0"}};
    operands.push_back(std::move(piece));
  }
  refine(*builtin, operands);
  return operationOf(builtin->name, builtin->notation, std::move(operands));
}

Piece Typesetter::Pass::choice(const TermTree &tree) {
  std::optional<size_t> chosen = tree.chosenCase(sheet);
  if (chosen && form != Form::Symbols)
    return part(tree.arm(*chosen));
  Maths cases{.kind = Kind::Cases, .chosen = chosen};
  std::vector<Piece> pieces = parts(tree);
  for (size_t i = 0; i + 1 < pieces.size(); i += 2) {
    cases.parts.push_back(std::move(pieces[i + 1].maths));
    cases.parts.push_back(
        rowOf(Maths{Kind::Prefix, "if"}, std::move(pieces[i].maths)));
  }
  cases.parts.push_back(std::move(pieces.back().maths));
  cases.parts.push_back({Kind::Text, "otherwise"});
  return {std::move(cases), Or};
}

Piece Typesetter::Pass::loop(const TermTree &tree) {
  if (tree.standsApart)
    return {typesetter.name(tree.term.name)};
  std::vector<Piece> pieces = parts(tree);
  auto take = [&](size_t i, plan::Precedence loosestBare = Modulo) {
    return enclose(std::move(pieces[i]), loosestBare);
  };
  Maths local = typesetter.name(tree.term.name);
  if (tree.is(Term::Kind::Sum))
    return {
        rowOf(mathsOf(Kind::Sum, rowOf(local, infix("="), take(0)), take(1)),
              take(2, Product)),
        Modulo};
  return {fenced(rowOf(
      local, infix("such that"), rowOf(take(2), infix("="), take(3)),
      infix("with"), rowOf(take(0), infix("≤"), local, infix("≤"), take(1))))};
}

Piece Typesetter::Pass::work(const TermTree &tree) {
  const Term &term = tree.term;
  auto valueOr = [&](const std::optional<Figure> &figure, Piece symbolic) {
    return figure && form != Form::Symbols ? pieceOf(*figure, sheet.precision)
                                           : std::move(symbolic);
  };
  switch (term.kind) {
  case Term::Kind::Literal:
    return pieceOf({term.literal, printUnit(term.unit), /*isWritten=*/true},
                   sheet.precision);
  case Term::Kind::Name: {
    const std::optional<Figure> &figure =
        sheet.figures.variables[term.variable];
    lacksValue |= !figure && form != Form::Symbols;
    return valueOr(
        figure, {typesetter.name(sheet.outline.variables[term.variable].name)});
  }
  case Term::Kind::Local:
    return valueOr(tree.figure(sheet), {typesetter.name(term.name)});
  case Term::Kind::Operation:
    break;
  case Term::Kind::Conversion:
    // Every value shows its unit, so a conversion is news only where the number
    // itself is used.
    return {rowOf(enclose(part(tree.operands[0]), Sign), infix("in"),
                  Maths{Kind::Unit, printUnit(term.unit)}),
            Or};
  case Term::Kind::Choice:
    return choice(tree);
  case Term::Kind::Solve:
  case Term::Kind::Sum:
    return loop(tree);
  case Term::Kind::Apply:
    return applicationOf(typesetter.name(term.name), parts(tree));
  case Term::Kind::TableRead: {
    if (std::optional<Figure> cell = tree.figure(sheet);
        cell && form != Form::Symbols)
      return pieceOf(*cell, sheet.precision);
    std::vector<Piece> arguments = parts(tree);
    arguments.insert(arguments.begin(), {typesetter.symbols.of(term.name)});
    return applicationOf({Kind::Word, term.opName}, std::move(arguments));
  }
  }
  return operation(tree);
}

Maths Typesetter::typeset(const TermTree &tree, Form form) const {
  return Pass(*this, form).whole(tree, Or);
}

Maths Typesetter::side(const TermTree &tree, Form form) const {
  return Pass(*this, form).whole(tree, Modulo);
}

Maths Typesetter::application(const TermTree &tree) const {
  Pass pass(*this, Form::Numbers);
  std::vector<Piece> arguments;
  arguments.reserve(tree.operands.size());
  for (const TermTree &argument : tree.operands)
    arguments.push_back(pass.valueOrWork(argument));
  return applicationOf(name(tree.term.name), std::move(arguments)).maths;
}

Maths Typesetter::head(const plan::Outline::Function &function) const {
  std::vector<Piece> parameters;
  for (const auto &[parameter, unit] : function.parameters)
    parameters.push_back({name(parameter)});
  return applicationOf(name(function.name), std::move(parameters)).maths;
}

} // namespace toolc::workbench
