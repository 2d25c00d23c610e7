toolc_library(toolc_runtime_units
  SOURCES Conversion.cpp Describe.cpp Measure.cpp Parser.cpp Rational.cpp Scale.cpp
          SecondEdition.cpp Slips.cpp Table.cpp Unit.cpp Words.cpp
  DEPENDS toolc_runtime_support)
