#pragma once

// The example archive: undamaged files of our own making, in every format. The demo mounts it, the
// fuzzers start from it, and tests and benchmarks use it as a mixed source.

#include <string>
#include <vector>

namespace relicfs::builders {

struct ExampleFile {
  // From the archive's root: "mail/RMAIL".
  std::string path;
  // The format that must recognise it; empty for a file that passes through.
  std::string format;
  std::string bytes;
};

std::vector<ExampleFile> alto_examples();
std::vector<ExampleFile> biloba_examples();
std::vector<ExampleFile> bravo_examples();
std::vector<ExampleFile> geos_examples();
std::vector<ExampleFile> mail_examples();
std::vector<ExampleFile> archive_examples();
std::vector<ExampleFile> press_examples();
std::vector<ExampleFile> uniform_examples();

std::vector<ExampleFile> all_examples();

// Writes a file, and the folders above it. Throws on failure.
void save(const std::string& path, const std::string& bytes);

}  // namespace relicfs::builders
