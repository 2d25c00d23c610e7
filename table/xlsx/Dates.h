// A workbook holds a date as a count of days. Day 1 is 1900-01-01, and day 60
// is 1900-02-29, which never was. A time of day is a fraction.

#pragma once

#include "table/xlsx/NumberFormat.h"

namespace toolc::table::xlsx {

/// What to add to a date of a workbook that counts from 1904.
constexpr double daysTo1904 = 1462;

/// Whether a count of days names a day, and is not just a length of time.
bool isOnCalendar(double days, Appearance::Kind kind);

/// In ISO 8601, to the millisecond: `2024-03-01`, `2024-03-01T12:30:00` or
/// `12:30:00`. A duration's hours may pass 24. A count that is beyond the year
/// 9999 stays a number.
std::string spellDate(double days, Appearance::Kind kind);

/// The count of days for an ISO 8601 date, time or both. Any zone is ignored.
std::optional<double> parseDate(std::string_view text);

} // namespace toolc::table::xlsx
