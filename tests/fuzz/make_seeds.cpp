// Writes the fuzzers' first inputs: a folder for each format, and one for recognition.

#include <fmt/format.h>

#include "tests/builders/examples.h"

int main(int argc, char** argv) try {
  if (argc != 2) {
    fmt::print(stderr, "usage: make-seeds FOLDER\n");
    return 2;
  }
  constexpr size_t kLargestRecognitionSeed = size_t{64} << 10U;
  const std::string folder = argv[1];
  for (const auto& example : relicfs::builders::all_examples()) {
    const std::string name = example.path.substr(example.path.rfind('/') + 1);
    if (!example.format.empty()) {
      relicfs::builders::save(fmt::format("{}/{}/{}", folder, example.format, name), example.bytes);
    }
    if (example.bytes.size() <= kLargestRecognitionSeed) {
      relicfs::builders::save(fmt::format("{}/recognition/{}", folder, name),
                              name + "\n" + example.bytes);
    }
  }
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "make-seeds: cannot write to %s: %s\n", argv[1], error.what());
  return 1;
}
