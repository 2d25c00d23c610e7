// Names the files that people take for xlsx workbooks, and says what to do.

#pragma once

#include "table/xlsx/ZipReader.h"

namespace toolc::table::xlsx {

/// How an OLE compound file starts. An `.xls` workbook is one, and so is an
/// encrypted `.xlsx`.
constexpr std::string_view compoundSignature = "\xD0\xCF\x11\xE0";

Error describeCompoundFile(const Bytes &bytes);

/// For an archive that holds no xlsx workbook.
Error describeOtherArchive(const ZipArchive &archive);

/// What a file is, if `start` shows it to be a web page or a spreadsheet in
/// plain XML. Programs export those under a workbook's name.
std::optional<std::string> describeMarkup(std::string_view start);

} // namespace toolc::table::xlsx
