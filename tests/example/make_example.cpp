// Writes the example archive into a folder.

#include <fmt/core.h>

#include <filesystem>
#include <fstream>

#include "tests/builders/examples.h"

int main(int argc, char** argv) try {
  if (argc != 2) {
    fmt::print(stderr, "usage: make-example FOLDER\n");
    return 2;
  }
  for (const auto& example : relicfs::builders::all_examples()) {
    const std::filesystem::path path = std::filesystem::path(argv[1]) / example.path;
    std::filesystem::create_directories(path.parent_path());
    std::ofstream file;
    file.exceptions(std::ios::failbit | std::ios::badbit);
    file.open(path, std::ios::binary);
    file << example.bytes;
    file.close();
  }
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "make-example: cannot write to %s: %s\n", argv[1], error.what());
  return 1;
}
