toolc_unit_test(workbench-test
  SOURCES DiagramTest.cpp FiguresTest.cpp WorkbenchTest.cpp
  DEPENDS toolc_workbench)
