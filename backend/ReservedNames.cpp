#include "backend/ReservedNames.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Analysis/TargetLibraryInfo.h"
#include "llvm/IR/Module.h"

using namespace llvm;

namespace toolc {

/// No source can spell a name with this in it.
static constexpr StringLiteral suffix = ".own";

static bool isReserved(StringRef name) {
  static const StringSet<> names(
      from_range,
      split(
          // What compilers call for copies and comparisons.
          "memcpy memmove memset memcmp bcmp "
          // What the C library lets a program replace, and then uses itself.
          "malloc calloc realloc reallocarray free aligned_alloc memalign "
          "posix_memalign valloc pvalloc malloc_usable_size stdin stdout "
          "stderr "
          "environ optarg optind opterr optopt daylight timezone tzname "
          "signgam "
          // What starts and ends a program.
          "_start _init _fini _exit __libc_start_main __cxa_finalize "
          // The rest of runtime/omm/Libc.h.
          "abort dprintf fflush fwrite getrlimit setrlimit sigaction "
          "sigaltstack snprintf strtod strtol",
          ' '));
  return names.contains(name);
}

std::string symbolForName(std::string_view name) {
  return std::string(name) + (isReserved(name) ? suffix.str() : "");
}

void yieldReservedNames(Module &module) {
  TargetLibraryInfoImpl library(module.getTargetTriple());
  for (Function &function : module) {
    LibFunc known{};
    if (!function.isDeclaration() &&
        (isReserved(function.getName()) ||
         (function.hasLocalLinkage() &&
          library.getLibFunc(function.getName(), known))))
      function.setName(function.getName() + suffix);
  }
}

} // namespace toolc
