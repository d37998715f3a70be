#include "tests/builders/examples.h"

namespace relicfs::builders {

std::vector<ExampleFile> uniform_examples() {
  return {};
}

}  // namespace relicfs::builders
