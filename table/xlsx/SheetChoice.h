#pragma once

#include "table/xlsx/Workbook.h"

namespace toolc::table::xlsx {

struct SheetChoice {
  /// It is a worksheet.
  const Sheet *sheet;
  /// What to tell the user, if other sheets hold something too.
  std::string remark;
};

/// The sheet that `options` names. If it names none, this is the first of the
/// sheets whose first rows name the most of the wanted columns. A hidden sheet
/// is chosen only if every other is empty.
Expected<SheetChoice> chooseSheet(const Workbook &workbook,
                                  const OpenOptions &options);

} // namespace toolc::table::xlsx
