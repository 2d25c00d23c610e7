toolc_library(toolc_runtime_support
  SOURCES Encoding.cpp Folding.cpp Guard.cpp JsonWriter.cpp Memory.cpp NumberText.cpp
          Process.cpp Spelling.cpp Stack.cpp Terminal.cpp Text.cpp Url.cpp
  PRIVATE_DEPENDS toolc::utf8proc dragonbox::dragonbox)
set_source_files_properties(Process.cpp PROPERTIES
                            COMPILE_DEFINITIONS TOOLC_VERSION="${PROJECT_VERSION}")

# For whatever holds LLVM: see Memory.h.
toolc_library(toolc_checked_allocation SOURCES CheckedAllocation.cpp DEPENDS toolc_runtime_support)
target_link_options(toolc_checked_allocation INTERFACE -static-libstdc++
                    LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=aligned_alloc
                    # A sanitizer's `malloc` is weak, and so would not bring the wrappers in.
                    LINKER:--undefined=__wrap_malloc)
