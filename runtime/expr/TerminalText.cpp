#include "runtime/expr/TerminalText.h"

#include "runtime/expr/Containers.h"
#include "runtime/expr/Grid.h"
#include "runtime/expr/LongNumbers.h"
#include "runtime/expr/NamedUnits.h"
#include "runtime/expr/Numbers.h"
#include "runtime/expr/Print.h"
#include "runtime/support/Terminal.h"

namespace toolc::calc {
namespace {

/// A vector is shown whole if it and those in it have this many elements.
constexpr int64_t mostElements = 100;
/// A matrix is not cut if it has this many rows.
constexpr int64_t mostRows = 30;
/// An integer is shown whole if it has this many digits: on its own, and where
/// it shares the room.
constexpr int64_t mostDigits = 2000, mostDigitsAmongOthers = 200;
/// An integer's size is given if it has this many digits.
constexpr int64_t hardToCount = 13;
/// The significant digits of a decimal where room is short.
constexpr int64_t fewDigits = 6;

/// How many items to show from each end of a list that is cut.
struct Ends {
  int64_t first, last;
};

/// Writes a value once, and records what the reader must then be told.
class Writer {
public:
  /// A value is shown as it prints, and then perhaps restated: with a decimal
  /// for each fraction, and a named unit for each compound.
  enum class Form : bool { Printed, Restated };

  Writer(const Display &display, Form form) : display(display), form(form) {}

  /// Any value, on one line.
  std::string write(const Value &value) {
    int64_t room = mostElements;
    isCrowded |= !fits(value, room);
    return write(value, 0);
  }

  /// The cells of a matrix, but for the rows and the columns that are sure not
  /// to fit.
  Grid writeCells(const Array &matrix, size_t width) {
    // No cell takes under three columns, so `cutColumns` will mark this cut.
    int64_t columns = std::min<int64_t>(matrix.columns, width / 3 + 3);
    Ends ends = matrix.rows > mostRows ? Ends{10, 3} : Ends{matrix.rows, 0};
    isCrowded = true;
    Grid grid;
    for (int64_t row = 0; row < matrix.rows; ++row) {
      if (row == ends.first) {
        isCut = true;
        grid.emplace_back();
        row = matrix.rows - ends.last;
      }
      std::vector<std::string> &cells = grid.emplace_back();
      for (int64_t i = 0; i < columns; ++i) {
        Value cell = matrix.at(row, i + 1 < columns ? i : matrix.columns - 1);
        cells.push_back(withoutControls(showControls(write(cell, 1))));
      }
    }
    return grid;
  }

  /// Shows fewer elements and digits, even of a value that would be whole.
  bool isCrowded = false;
  /// Shows fewer digits of each double.
  bool roundsDoubles = false;

  /// Whether it has left something out.
  bool isCut = false;
  /// Whether it has restated anything, and if so lost any digit.
  bool differs = false, isRounded = false;
  /// What must be so for all that it has restated to be true.
  std::string_view condition;

private:
  /// Takes a value's elements from `room`, and says if there was enough.
  static bool fits(const Value &value, int64_t &room) {
    if (!value.isContainer() || sizeOf(value) == 0)
      return --room >= 0;
    for (int64_t i = 0; i < sizeOf(value); ++i)
      if (!fits(elementOf(value, i), room))
        return false;
    return true;
  }

  std::string write(const Value &value, int depth) {
    if (value.is(Tag::Matrix))
      return writeMatrix(value.as<Array>(), depth);
    if (value.isSequence())
      return writeSequence(value, depth);
    if (value.is(Tag::Quantity))
      return writeQuantity(value, depth);
    if (value.isInteger())
      return writeInteger(value, depth);
    if (value.is(Tag::Fraction) && !isRounding())
      return writeFraction(value, depth);
    return print(value);
  }

  bool isRounding() const { return display.decimals || display.digits; }

  std::string print(const Value &value) const {
    return roundsDoubles && !isRounding()
               ? textOf(value, std::nullopt, fewDigits)
               : textOf(value, display.decimals, display.digits);
  }

  std::string writeInteger(const Value &integer, int depth) {
    bool isAlone = depth == 0 && !isCrowded;
    if (digitCountOf(integer) <= (isAlone ? mostDigits : mostDigitsAmongOthers))
      return textOf(integer);
    isCut = true;
    return abridge(integer, isAlone ? 20 : 10);
  }

  std::string writeDecimal(const Value &exact, int depth, int64_t plainDigits) {
    Approximation decimal = approximate(
        exact, display.digits.value_or(depth > 0 ? fewDigits : printedDigits),
        plainDigits);
    differs = true;
    isRounded |= !decimal.isExact;
    return decimal.text;
  }

  std::string writeFraction(const Value &fraction, int depth) {
    if (form == Form::Restated)
      return writeDecimal(fraction, depth, printedDigits);
    const mpq_class &parts = fraction.as<Fraction>().value;
    return concat(writeInteger(makeExact(parts.get_num()), depth + 1), '/',
                  writeInteger(makeExact(parts.get_den()), depth + 1));
  }

  std::string writeQuantity(Value value, int depth) {
    if (std::optional<Renamed> renamed = form == Form::Restated
                                             ? inNamedUnit(value.as<Quantity>())
                                             : std::nullopt) {
      differs = true;
      value = renamed->quantity;
      if (!renamed->condition.empty())
        condition = renamed->condition;
    }
    const auto &quantity = value.as<Quantity>();
    if (!quantity.magnitude.isInteger() ||
        digitCountOf(quantity.magnitude) < hardToCount)
      return print(value);
    return concat(form == Form::Printed
                      ? writeInteger(quantity.magnitude, depth)
                      : writeDecimal(quantity.magnitude, depth, 0),
                  ' ', nameOf(quantity.unit, /*isPlural=*/true));
  }

  /// Lists `count` items. `item` takes an index, which counts from the end if
  /// it is negative.
  template <typename Item>
  std::string list(int64_t count, int depth, const Item &item) {
    constexpr Ends endsAtDepth[] = {{10, 3}, {3, 1}, {2, 1}, {0, 0}};
    Ends ends = endsAtDepth[std::min(depth, 3)];
    if (!isCrowded || count <= ends.first + ends.last + (depth < 3))
      ends = {count, 0};
    std::string text;
    for (int64_t i = 0; i < ends.first; ++i)
      text += concat(i > 0 ? ", " : "", item(i));
    if (ends.first == count)
      return text;
    isCut = true;
    text += text.empty() ? "…" : ", …";
    for (int64_t i = -ends.last; i < 0; ++i)
      text += concat(", ", item(i));
    return text;
  }

  std::string writeSequence(const Value &sequence, int depth) {
    return concat('{',
                  list(sizeOf(sequence), depth,
                       [&](int64_t i) {
                         return write(subscript(sequence, {Value::integer(i)}),
                                      depth + 1);
                       }),
                  '}');
  }

  std::string writeMatrix(const Array &matrix, int depth) {
    auto writeRow = [&](int64_t row) {
      auto writeCell = [&](int64_t column) {
        return write(matrix.at((row + matrix.rows) % matrix.rows,
                               (column + matrix.columns) % matrix.columns),
                     depth + 2);
      };
      return concat('[', list(matrix.columns, depth + 1, writeCell), ']');
    };
    return concat('[', list(matrix.rows, depth, writeRow), ']');
  }

  const Display &display;
  Form form;
};

/// A value in one form.
struct Rendering {
  Lines lines;
  Writer writer;
  /// Whether its doubles were rounded to make it fit.
  bool isSqueezed = false;
};

} // namespace

static Rendering render(const Value &value, const Display &display,
                        Writer::Form form, size_t width) {
  Rendering result{{}, Writer(display, form)};
  Writer &writer = result.writer;
  if (!value.is(Tag::Matrix)) {
    result.lines = {writer.write(value)};
    return result;
  }
  Grid grid = writer.writeCells(value.as<Array>(), width);
  if (size_t full = widthOf(alignRows(grid)); full > width) {
    writer.roundsDoubles = true;
    Grid rounded = writer.writeCells(value.as<Array>(), width);
    result.isSqueezed = widthOf(alignRows(rounded)) < full;
    if (result.isSqueezed)
      grid = std::move(rounded);
  }
  writer.isCut |= cutColumns(grid, width);
  result.lines = alignRows(grid);
  return result;
}

static std::string_view signFor(bool isExact) { return isExact ? "= " : "≈ "; }

/// Such as `≈ 1.26765060022823e+30 (31 digits)`, or nothing for a short one.
static Lines describeSize(const Value &integer, const Display &display) {
  int64_t count = digitCountOf(integer);
  if (count < hardToCount)
    return {};
  Approximation size =
      approximate(integer, display.digits.value_or(printedDigits), 0);
  return {concat(signFor(size.isExact), size.text, " (",
                 toolc::countOf(count, "digit"), ')')};
}

/// What goes beside a value: nothing, or lines that start with `=` or `≈`.
static Lines restate(const Value &value, const Display &display, size_t width) {
  if (value.isInteger())
    return describeSize(value, display);
  constexpr size_t margin = 2;
  auto [lines, writer, isSqueezed] = render(
      value, display, Writer::Form::Restated, std::max(width, margin) - margin);
  if (!writer.differs)
    return {};
  for (std::string &line : lines)
    line.insert(0, &line == lines.data()
                       ? signFor(!writer.isRounded && !isSqueezed)
                       : "  ");
  if (!writer.condition.empty())
    lines.back() += concat(", if ", writer.condition);
  return lines;
}

/// Puts `more` to the right of `lines` if there is room, and else below them.
static void append(Lines &lines, const Lines &more, size_t width) {
  size_t left = widthOf(lines) + 1;
  if (more.size() != lines.size() || left + widthOf(more) > width) {
    lines.insert(lines.end(), more.begin(), more.end());
    return;
  }
  for (size_t i = 0; i < lines.size(); ++i)
    lines[i] += std::string(left - displayWidth(lines[i]), ' ') + more[i];
}

/// Such as "1000 elements" or "a 2x3 matrix".
static std::string describeExtent(const Value &container) {
  if (container.is(Tag::Matrix))
    return describe(container);
  Value count = countOf(container);
  return count.is(Tag::Integer)
             ? toolc::countOf(count.asInteger(), "element")
             : approximate(count, printedDigits, 0).text + " elements";
}

/// Says that not all of a value is shown, and how to see the rest.
static std::string explainCut(const Value &value, bool isCut) {
  bool canBePrinted = !value.isContainer() || sizeOf(value) <= maxElements;
  return concat('(', value.isContainer() ? describeExtent(value) + ", " : "",
                isCut ? "cut short; " : "rounded to fit; ",
                canBePrinted ? "`str(…)` or a pipe gives it all"
                             : "a slice such as `[0:100]` gives a part",
                ')');
}

std::string terminalTextOf(const Value &value, const Display &display,
                           size_t width) {
  auto [lines, writer, isSqueezed] =
      render(value, display, Writer::Form::Printed, width);
  append(lines, restate(value, display, width), width);
  if (writer.isCut || isSqueezed)
    lines.push_back(explainCut(value, writer.isCut));
  std::string text;
  for (const std::string &line : lines)
    text += line + '\n';
  return text;
}

/// Ends `text` with `…` if it would take more than `width` columns. A list ends
/// after an element, since part of a number would look like another.
static std::string clip(const std::string &text, size_t width) {
  std::string shown = withoutControls(text);
  if (displayWidth(shown) <= width)
    return shown;
  std::string_view rest = shown;
  for (size_t used = 1;;) {
    size_t size = decodeUtf8(rest).size;
    used += displayWidth(rest.substr(0, size));
    if (used > width)
      break;
    rest.remove_prefix(size);
  }
  shown.resize(shown.size() - rest.size());
  if (size_t comma = shown.rfind(", "); comma != std::string::npos)
    shown.resize(comma + 2);
  return shown + "…";
}

std::string summaryOf(const Value &value, const Display &display,
                      size_t width) {
  Writer writer(display, Writer::Form::Printed);
  writer.isCrowded = true;
  std::string text = writer.write(value), rest;
  if (!value.isContainer()) {
    for (const std::string &line : restate(value, display, width))
      rest = ' ' + line;
  } else if (writer.isCut || displayWidth(text) > width) {
    rest = concat(" (", describeExtent(value), ')');
  }
  // The end says the most about a long value, so it is the start that gives
  // way.
  size_t room =
      std::max(width / 4, width - std::min(width, displayWidth(rest)));
  return clip(clip(text, room) + rest, width);
}

} // namespace toolc::calc
