#include "tests/builders/examples.h"

namespace relicfs::builders {

std::vector<ExampleFile> all_examples() {
  std::vector<ExampleFile> all;
  for (const auto family : {alto_examples, biloba_examples, bravo_examples, geos_examples,
                            mail_examples, uniform_examples}) {
    const std::vector<ExampleFile> files = family();
    all.insert(all.end(), files.begin(), files.end());
  }
  return all;
}

}  // namespace relicfs::builders
