toolc_unit_test(library-test SOURCES LibraryTest.cpp DEPENDS libtoolc)
