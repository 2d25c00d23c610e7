toolc_library(toolc_workbench
  SOURCES
    batch/CsvSink.cpp batch/DefaultWatch.cpp batch/EarlierResults.cpp batch/Engine.cpp
    batch/Findings.cpp batch/IndexedSource.cpp
    batch/Results.cpp batch/Rows.cpp batch/SummarySink.cpp batch/TableReader.cpp
    batch/TableSource.cpp batch/WorkbookSink.cpp
    # What a sheet is worked out from.
    sheet/Compose.cpp sheet/Figures.cpp sheet/Plot.cpp
    # Its body.
    sheet/Html.cpp sheet/Markdown.cpp sheet/Rows.cpp sheet/Sheet.cpp sheet/Typeset.cpp
    # The document around it.
    sheet/Browser.cpp sheet/Document.cpp sheet/DocumentHtml.cpp sheet/DocumentMarkdown.cpp
    sheet/Pictures.cpp sheet/Print.cpp sheet/Prose.cpp sheet/ProseTree.cpp sheet/TitleBlock.cpp
    # A sheet for each row of a table.
    sheet/Schedule.cpp sheet/ScheduleSummary.cpp
    # Studies.
    sheet/Curve.cpp sheet/Diagrams.cpp sheet/PrintUnit.cpp sheet/Scale.cpp
    sheet/UnitChooser.cpp sheet/WrittenUnits.cpp
    study/Grid.cpp study/GridSource.cpp study/GridSummary.cpp study/RangeUnits.cpp
  DEPENDS toolc_table toolc_language_qomn)
target_link_libraries(toolc_workbench PRIVATE toolc::cmark-gfm-extensions)
toolc_embed(toolc_workbench pageStyle sheet/page.css)

toolc_embed(toolc_workbench sheetStyle sheet/sheet.css)
