toolc_library(toolc_table
  SOURCES Amounts.cpp CsvTable.cpp Currencies.cpp Headers.cpp LineList.cpp Numerals.cpp Records.cpp
          Structure.cpp Table.cpp TextStream.cpp Totals.cpp
  DEPENDS toolc_runtime_support
  PRIVATE_DEPENDS LLVMSupport)

toolc_sources(toolc_table
  SOURCES
    # What reading and writing a workbook share.
    xlsx/Escapes.cpp xlsx/NumberFormat.cpp
    # Reading.
    xlsx/Bytes.cpp xlsx/Dates.cpp xlsx/Jobs.cpp xlsx/OtherFormats.cpp xlsx/ParsedRows.cpp
    xlsx/RowScanner.cpp xlsx/SheetChoice.cpp xlsx/SheetTable.cpp xlsx/Survey.cpp xlsx/Workbook.cpp
    xlsx/XmlParser.cpp xlsx/ZipReader.cpp
    # Writing.
    xlsx/RowDraft.cpp xlsx/Styles.cpp xlsx/TypedText.cpp xlsx/WorkbookWriter.cpp xlsx/ZipWriter.cpp
  PRIVATE_DEPENDS toolc::expat toolc::z)
