toolc_unit_test(symbols-test SOURCES SymbolsTest.cpp DEPENDS toolc_languages)
