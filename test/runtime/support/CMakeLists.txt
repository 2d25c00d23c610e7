toolc_unit_test(runtime-support-test
  SOURCES SupportTest.cpp
  DEPENDS toolc_runtime_support)
