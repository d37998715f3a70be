find_package(CLI11 REQUIRED)
pkg_check_modules(SYSTEMD REQUIRED IMPORTED_TARGET libsystemd)

# Apart, because CLI11 is slow to compile. It must still be optimised: the linker takes the first
# copy of each template for the whole program.
relicfs_library(tool_command
  SOURCES command.cpp options.cpp places.cpp
  LINK fs_fuse CLI11::CLI11)
target_compile_definitions(tool_command PRIVATE RELICFS_VERSION="${PROJECT_VERSION}")

relicfs_library(tool
  SOURCES
    background.cpp confinement.cpp daemon.cpp destination.cpp export.cpp file_copy.cpp
    inventory.cpp messages.cpp scan.cpp unmounter.cpp walk.cpp
  LINK tool_command PkgConfig::SYSTEMD ${CMAKE_DL_LIBS})

add_executable(relicfs main.cpp)
target_link_libraries(relicfs PRIVATE tool)
set_target_properties(relicfs PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

install(TARGETS relicfs)
install(FILES completion.bash
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME relicfs)
