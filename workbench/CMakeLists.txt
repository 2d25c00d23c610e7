toolc_library(toolc_workbench
  SOURCES
    batch/CsvSink.cpp batch/DefaultWatch.cpp batch/EarlierResults.cpp batch/Engine.cpp
    batch/Findings.cpp batch/IndexedSource.cpp batch/Results.cpp batch/Rows.cpp
    batch/SummarySink.cpp batch/TableReader.cpp batch/TableSource.cpp batch/WorkbookSink.cpp
    # What a sheet is worked out from.
    sheet/Compose.cpp sheet/Figures.cpp sheet/PrintUnit.cpp sheet/Sheet.cpp
    sheet/UnitChooser.cpp sheet/WrittenUnits.cpp
    # Its diagrams.
    sheet/Curve.cpp sheet/Diagrams.cpp sheet/Plot.cpp sheet/Scale.cpp
    # What its body says.
    sheet/Calculation.cpp sheet/Digits.cpp sheet/Reasons.cpp sheet/Symbols.cpp sheet/Terms.cpp
    sheet/Typeset.cpp
    # The body in each markup.
    sheet/Box.cpp sheet/Html.cpp sheet/Latex.cpp sheet/Markdown.cpp sheet/MathML.cpp
    # The document around it.
    sheet/Browser.cpp sheet/Document.cpp sheet/DocumentHtml.cpp sheet/DocumentMarkdown.cpp
    sheet/Pictures.cpp sheet/Print.cpp sheet/Prose.cpp sheet/ProseTree.cpp sheet/TitleBlock.cpp
    # A sheet for each row of a table.
    sheet/Schedule.cpp sheet/ScheduleSummary.cpp
    # Studies.
    study/Grid.cpp study/GridSource.cpp study/GridSummary.cpp study/RangeUnits.cpp
  DEPENDS toolc_table toolc_language_qomn)
target_link_libraries(toolc_workbench PRIVATE toolc::cmark-gfm-extensions)
toolc_embed(toolc_workbench pageStyle sheet/page.css)
toolc_embed(toolc_workbench sheetStyle sheet/sheet.css)

# Every sheet carries this font whole, so it is compressed as browsers expect.
find_file(TOOLC_MATHS_FONT latinmodern-math.otf REQUIRED
          PATHS /usr/share/texmf/fonts/opentype/public/lm-math)
find_program(TOOLC_WOFF2_COMPRESS woff2_compress REQUIRED)
add_custom_command(OUTPUT maths.woff2
  COMMAND "${CMAKE_COMMAND}" -E copy "${TOOLC_MATHS_FONT}" maths.otf
  COMMAND "${TOOLC_WOFF2_COMPRESS}" maths.otf
  DEPENDS "${TOOLC_MATHS_FONT}" VERBATIM)
toolc_embed(toolc_workbench mathsFont "${CMAKE_CURRENT_BINARY_DIR}/maths.woff2")
