toolc_library(toolc_workbench
  SOURCES
    batch/CsvReader.cpp batch/CsvSink.cpp batch/CsvSource.cpp batch/DefaultWatch.cpp
    batch/Engine.cpp batch/IndexedSource.cpp batch/Rows.cpp batch/SummarySink.cpp
    sheet/Compose.cpp sheet/Figures.cpp sheet/Html.cpp sheet/Markdown.cpp sheet/Plot.cpp
    sheet/Rows.cpp sheet/Sheet.cpp sheet/Typeset.cpp
    study/Grid.cpp study/GridSource.cpp study/GridSummary.cpp study/RangeUnits.cpp
  DEPENDS toolc_table toolc_language_qomn)
toolc_embed(toolc_workbench sheetStyle sheet/sheet.css)
