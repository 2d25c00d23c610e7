// A program may call its function `memset` or `malloc`. Generated code, our
// runtime and the C library must still reach the real ones.

#pragma once

#include <string>
#include <string_view>

namespace llvm {
class Module;
} // namespace llvm

namespace toolc {

/// The symbol of a public function: its name, unless that is reserved.
std::string symbolForName(std::string_view name);

/// Gives each function that `module` defines that symbol. A private one also
/// gives up any name that LLVM might call as a function of the C library.
void yieldReservedNames(llvm::Module &module);

} // namespace toolc
