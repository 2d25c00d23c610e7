// Lays out the cells of a matrix in aligned rows.

#pragma once

#include <string>
#include <vector>

namespace toolc::calc {

using Lines = std::vector<std::string>;

/// Rows of equal length. An empty one stands for rows that are left out.
using Grid = std::vector<std::vector<std::string>>;

/// A line for each row, in brackets as a matrix is written. The numbers of a
/// column have their units digits in line.
Lines alignRows(const Grid &grid);

/// The terminal columns that the longest line takes.
size_t widthOf(const Lines &lines);

/// Leaves out columns before the last until the aligned rows fit in `width`, or
/// only the first is left, and puts one of `…` in their place. Returns whether
/// it left any out.
bool cutColumns(Grid &grid, size_t width);

} // namespace toolc::calc
