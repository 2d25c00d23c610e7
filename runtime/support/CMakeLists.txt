toolc_library(toolc_runtime_support
  SOURCES JsonWriter.cpp NumberText.cpp Spelling.cpp Text.cpp
  PRIVATE_DEPENDS toolc::utf8proc)
