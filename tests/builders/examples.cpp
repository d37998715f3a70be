#include "tests/builders/examples.h"

#include <filesystem>
#include <fstream>

namespace relicfs::builders {

std::vector<ExampleFile> all_examples() {
  std::vector<ExampleFile> all;
  for (const auto family : {alto_examples, biloba_examples, bravo_examples, geos_examples,
                            mail_examples, archive_examples, press_examples, uniform_examples}) {
    const std::vector<ExampleFile> files = family();
    all.insert(all.end(), files.begin(), files.end());
  }
  return all;
}

void save(const std::string& path, const std::string& bytes) {
  std::filesystem::create_directories(std::filesystem::path(path).parent_path());
  std::ofstream file;
  file.exceptions(std::ios::failbit | std::ios::badbit);
  file.open(path, std::ios::binary);
  file << bytes;
  file.close();
}

}  // namespace relicfs::builders
