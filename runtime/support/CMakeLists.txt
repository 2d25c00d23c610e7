toolc_library(toolc_runtime_support
  SOURCES Encoding.cpp Guard.cpp JsonWriter.cpp NumberText.cpp Process.cpp Spelling.cpp Stack.cpp Text.cpp
  PRIVATE_DEPENDS toolc::utf8proc dragonbox::dragonbox)
set_source_files_properties(Process.cpp PROPERTIES
                            COMPILE_DEFINITIONS TOOLC_VERSION="${PROJECT_VERSION}")
