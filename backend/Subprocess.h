#pragma once

#include "llvm/Support/Error.h"

#include <string>

namespace toolc {

/// Runs the executable whose bytes are `image` under `name`, with this
/// process's streams, and returns its exit status. A signal that ends it ends
/// this process too, so that whoever started this one cannot tell the two
/// apart.
llvm::Expected<int> runExecutable(std::string_view image,
                                  const std::string &name);

} // namespace toolc
