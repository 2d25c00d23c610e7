toolc_library(toolc_runtime_plan
  SOURCES Columns.cpp Description.cpp DescriptionJson.cpp Inputs.cpp InputUnits.cpp
          Invocation.cpp JsonInput.cpp Percent.cpp Plan.cpp Response.cpp Rounding.cpp
          Standalone.cpp
  DEPENDS toolc_runtime_math toolc_runtime_support toolc_runtime_units
  PRIVATE_DEPENDS nlohmann_json::nlohmann_json)
toolc_runtime_archive(plan toolc_runtime_plan toolc_runtime_units toolc_runtime_support toolc::utf8proc)

toolc_library(toolc_runtime_plan_bitcode)
toolc_embed_bitcode(toolc_runtime_plan_bitcode cpuLevelBitcode CpuLevel.cpp
                    --target=x86_64-linux-gnu)
