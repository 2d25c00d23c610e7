toolc_unit_test(workbench-test
  SOURCES WorkbenchTest.cpp
  DEPENDS toolc_workbench)
