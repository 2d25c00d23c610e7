// Without libFuzzer, a target replays the files that it is given.

#include "test/fuzz/Fuzz.h"

#include <fstream>
#include <sstream>

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  fuzz(std::string(data, data + size));
  return 0;
}

#ifndef TOOLC_HAS_LIBFUZZER
int main(int count, char **paths) {
  for (int i = 1; i < count; ++i) {
    std::ifstream file(paths[i]);
    require(file.good(), paths[i]);
    fuzz((std::ostringstream() << file.rdbuf()).str());
  }
}
#endif
