#include "tests/builders/examples.h"

namespace relicfs::builders {

std::vector<ExampleFile> bravo_examples() {
  return {};
}

}  // namespace relicfs::builders
