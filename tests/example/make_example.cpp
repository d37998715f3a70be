// Writes the example archive into a folder.

#include <fmt/format.h>

#include "tests/builders/examples.h"

int main(int argc, char** argv) try {
  if (argc != 2) {
    fmt::print(stderr, "usage: make-example FOLDER\n");
    return 2;
  }
  for (const auto& example : relicfs::builders::all_examples()) {
    relicfs::builders::save(std::string(argv[1]) + "/" + example.path, example.bytes);
  }
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "make-example: cannot write to %s: %s\n", argv[1], error.what());
  return 1;
}
