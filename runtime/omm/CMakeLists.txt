toolc_library(toolc_runtime_omm
  SOURCES Bitcode.cpp Print.cpp
  DEPENDS toolc_runtime_support)
foreach(architecture x86_64 aarch64)
  foreach(part Print Standalone)
    toolc_embed_bitcode(toolc_runtime_omm omm${part}_${architecture} ${part}.cpp
                        --target=${architecture}-linux-gnu)
  endforeach()
endforeach()
# Standalone.cpp is never linked into toolc. This lets the linter see it.
add_library(toolc_runtime_omm_standalone OBJECT Standalone.cpp)
