toolc_library(toolc_table
  SOURCES Headers.cpp Numerals.cpp Records.cpp Structure.cpp TextStream.cpp
  DEPENDS toolc_runtime_support
  PRIVATE_DEPENDS LLVMSupport)
