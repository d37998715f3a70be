add_subdirectory(builders)

add_executable(make-example example/make_example.cpp)
target_link_libraries(make-example PRIVATE builders)

if(NOT BUILD_TESTING)
  return()
endif()

relicfs_library(test_input SOURCES support/test_input.cpp LINK codecs_core)
relicfs_library(whole_view SOURCES support/whole_view.cpp LINK test_input fs_contents)

add_subdirectory(fuzz)

find_package(benchmark REQUIRED)
add_executable(codec-bench bench/codec_bench.cpp)
target_link_libraries(codec-bench PRIVATE builders codecs test_input benchmark::benchmark)
add_executable(print-bench bench/print_bench.cpp)
target_link_libraries(print-bench PRIVATE builders codecs test_input benchmark::benchmark)

find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)

relicfs_library(test_support
  SOURCES support/main.cpp
  LINK test_input GTest::gmock GTest::gtest rapidcheck)
target_compile_options(test_support PRIVATE -O0)

function(relicfs_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LINK")
  relicfs_sources(sources ${arg_SOURCES})
  add_executable(${name} ${sources})
  target_link_libraries(${name} PRIVATE test_support ${arg_LINK})
  # Optimising assertions takes far longer than running them.
  target_compile_options(${name} PRIVATE -O0)
  set_target_properties(${name} PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
  add_test(NAME ${name} COMMAND ${name} --gtest_brief=1)
  set_tests_properties(${name} PROPERTIES TIMEOUT 300 LABELS unit)
endfunction()

file(GLOB parts CONFIGURE_DEPENDS codecs/*/CMakeLists.txt)
foreach(part IN LISTS parts)
  cmake_path(GET part PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
add_subdirectory(fs)
add_subdirectory(mount)
