#include "workbench/sheet/Box.h"

#include "runtime/support/Text.h"

#include "llvm/ADT/StringExtras.h"

#include <algorithm>

namespace toolc::workbench {

using Kind = Maths::Kind;
using llvm::StringRef;

static constexpr double scriptScale = 0.71;

double widthOfText(std::string_view text) {
  double width = 0;
  while (!text.empty()) {
    CodePoint point = decodeUtf8(text);
    char c = text.front();
    text.remove_prefix(point.size);
    if (point.value >= 0x80)
      width += point.value < 0x400 ? 0.8 : 1.1;
    else if (StringRef(".,:;'il").contains(c))
      width += 0.3;
    else if (StringRef(" fjrt()").contains(c))
      width += 0.42;
    else if (StringRef("mwMW@%").contains(c))
      width += 1.05;
    else
      width += llvm::isDigit(c) || c == '/' ? 0.5
               : llvm::isLower(c)           ? 0.56
                                            : 0.8;
  }
  return width;
}

bool isSpeltOut(const Maths &sign) { return llvm::isAlpha(sign.text.front()); }

Box::Box(const Maths &maths) : maths(maths) {
  parts.reserve(maths.parts.size());
  for (const Maths &each : maths.parts) {
    const Box &part = parts.emplace_back(each);
    width += part.width;
    height = std::max(height, part.height);
    scripts = std::max(scripts, part.scripts);
    roots = std::max(roots, part.roots);
  }
  switch (maths.kind) {
  case Kind::Letter:
    width = widthOfText(maths.text) + 0.1;
    break;
  case Kind::Word:
  case Kind::Number:
  case Kind::Text:
  case Kind::Unit:
    width = widthOfText(maths.text);
    break;
  case Kind::Prefix:
  case Kind::Infix:
    width = isSpeltOut(maths) ? widthOfText(maths.text) + 0.8 : 1.27;
    break;
  case Kind::Comma:
  case Kind::Space:
    width = maths.kind == Kind::Comma ? 0.6 : 0.2;
    break;
  case Kind::Row:
    break;
  case Kind::Fence:
    width += isTall() ? 1.6 : 0.8;
    break;
  case Kind::Fraction:
    width = std::max(parts[0].width, parts[1].width) + 0.25;
    height = parts[0].height + parts[1].height + 0.3;
    ++scripts;
    break;
  case Kind::Root:
    width += 1.1;
    height += 0.3;
    ++roots;
    break;
  case Kind::Power:
  case Kind::Subscript:
    width = parts[0].width + scriptScale * parts[1].width + 0.06;
    if (maths.kind == Kind::Power) {
      height = parts[0].height + scriptScale * parts[1].height - 0.5;
      scripts = std::max(parts[0].scripts, parts[1].scripts + 1);
    }
    break;
  case Kind::Sum:
    width = std::max({2.0, parts[0].width, parts[1].width}) * scriptScale + 0.4;
    height = 1.6 + scriptScale * (parts[0].height + parts[1].height);
    ++scripts;
    break;
  case Kind::Cases: {
    double values = 0, conditions = 0;
    height = 0;
    for (size_t i = 0; i < parts.size(); i += 2) {
      values = std::max(values, parts[i].width);
      conditions = std::max(conditions, parts[i + 1].width);
      height += std::max(parts[i].height, parts[i + 1].height) + 0.4;
    }
    width = values + conditions + 2.2;
    break;
  }
  }
}

} // namespace toolc::workbench
