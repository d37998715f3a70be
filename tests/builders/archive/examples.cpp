#include "tests/builders/examples.h"

namespace relicfs::builders {

std::vector<ExampleFile> archive_examples() {
  return {};
}

}  // namespace relicfs::builders
