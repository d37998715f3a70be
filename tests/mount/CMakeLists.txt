add_library(jam-reads MODULE jam_reads.cpp)
target_include_directories(jam-reads PRIVATE ${PROJECT_SOURCE_DIR})
pkg_check_modules(FUSE REQUIRED IMPORTED_TARGET fuse3)
target_link_libraries(jam-reads PRIVATE PkgConfig::FUSE ${CMAKE_DL_LIBS})

# Debian's Python, because that is the one that sees Debian's pytest.
find_program(TEST_PYTHON python3 HINTS /usr/bin REQUIRED)

file(GLOB modules CONFIGURE_DEPENDS test_*.py)
foreach(module IN LISTS modules)
  cmake_path(GET module STEM name)
  add_test(NAME ${name} COMMAND ${TEST_PYTHON} -B -m pytest -q -rs ${module})
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT RELICFS_BUILD=${PROJECT_BINARY_DIR}
    LABELS mount TIMEOUT 600
    SKIP_RETURN_CODE 77)
endforeach()
