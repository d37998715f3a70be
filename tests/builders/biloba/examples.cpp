#include "tests/builders/examples.h"

namespace relicfs::builders {

std::vector<ExampleFile> biloba_examples() {
  return {};
}

}  // namespace relicfs::builders
