toolc_library(toolc_table
  SOURCES CsvTable.cpp Headers.cpp Numerals.cpp Records.cpp Structure.cpp Table.cpp TextStream.cpp
  DEPENDS toolc_runtime_support
  PRIVATE_DEPENDS LLVMSupport)
