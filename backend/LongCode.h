// Parts of LLVM take time that grows faster than a block or a function does.
// These keep a long generated source from meeting them.

#pragma once

namespace llvm {
class Module;
} // namespace llvm

namespace toolc {

/// Before optimising: each long function with the attribute "runs-once" gives
/// its loops to functions of their own, and the rest of it is not optimised.
void spareLongTopLevels(llvm::Module &module);

/// Before generating code: cuts long blocks into ones that stay apart.
void splitLongBlocks(llvm::Module &module);

} // namespace toolc
