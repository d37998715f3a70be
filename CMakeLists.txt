cmake_minimum_required(VERSION 3.25)
project(relicfs VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Read-only filesystem that shows legacy mail and documents as ordinary files")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

option(BUILD_TESTING "Build the tests and benchmarks" ON)
option(RELICFS_EXAMPLE "Build the example archive's generator, also without the tests" OFF)
option(RELICFS_WERROR "Treat compiler warnings as errors" OFF)
set(RELICFS_SANITIZE "" CACHE STRING "Sanitizers: 'address,undefined' or 'thread'")
option(RELICFS_FUZZ "Build the libFuzzer targets (needs Clang)" OFF)

# Designated initialisers leave the other fields at their defaults on purpose.
add_compile_options(-Wall -Wextra -Wshadow -Wpedantic -Wno-missing-field-initializers)
# Parsers index what they are given; a slip must stop the process, not read other memory.
add_compile_definitions(_GLIBCXX_ASSERTIONS _FILE_OFFSET_BITS=64)
if(RELICFS_WERROR)
  add_compile_options(-Werror)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 reports overlapping copies inside std::string's own operator+.
  add_compile_options(-Wno-restrict)
endif()
if(RELICFS_SANITIZE)
  add_compile_options(-fsanitize=${RELICFS_SANITIZE} -fno-sanitize-recover=all -O1 -g1)
  add_link_options(-fsanitize=${RELICFS_SANITIZE})
endif()
if(RELICFS_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

include(GNUInstallDirs)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
pkg_check_modules(XXHASH REQUIRED IMPORTED_TARGET libxxhash)

# The sources that a CMakeLists.txt names, or else all below its folder.
function(relicfs_sources result)
  if(ARGN)
    set(${result} ${ARGN} PARENT_SCOPE)
  else()
    file(GLOB_RECURSE found CONFIGURE_DEPENDS *.cpp)
    set(${result} ${found} PARENT_SCOPE)
  endif()
endfunction()

# A static library whose headers are included by their path from the project's root.
function(relicfs_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LINK")
  relicfs_sources(sources ${arg_SOURCES})
  add_library(${name} STATIC ${sources})
  target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(${name} PUBLIC ${arg_LINK})
  set_target_properties(${name} PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
endfunction()

add_subdirectory(codecs)
add_subdirectory(fs)
add_subdirectory(mount-tool)
add_subdirectory(systemd)

if(BUILD_TESTING OR RELICFS_EXAMPLE)
  enable_testing()
  add_subdirectory(tests)
endif()

install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC PATTERN relicfs.1 EXCLUDE)
install(FILES docs/relicfs.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The relicfs maintainers")
set(CPACK_PACKAGE_DESCRIPTION
    "Shows Babyl and other old mailboxes, GEOS, Xerox Bravo, BBC UniForm and Biloba
documents, and their disk images, as .eml, .txt, .html and .png files.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION otherosfs)
set(CPACK_DEBIAN_PACKAGE_DEPENDS fuse3)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "xdg-utils, fonts-urw-base35")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS libnotify-bin)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
include(CPack)
