#pragma once

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>

/// What each target defines.
void fuzz(const std::string &input);

inline void require(bool holds, const std::string &complaint) {
  if (!holds) {
    std::fputs(complaint.c_str(), stderr);
    std::abort();
  }
}
