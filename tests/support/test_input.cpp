#include "tests/support/test_input.h"

#include <utility>

#include "codecs/support/ascii.h"

namespace relicfs::test {

TestInput::TestInput(std::string bytes, std::string name)
    : name_(std::move(name)), source_(std::move(bytes)) {}

TestInput& TestInput::beside(std::string_view name, std::string bytes) {
  neighbours_[ascii::lowered(name)] = std::move(bytes);
  return *this;
}

TestInput& TestInput::inside(Metadata container) {
  container_ = std::move(container);
  return *this;
}

TestInput& TestInput::with_charset(std::string_view setting) {
  charset_ = CharsetChoice::parse(setting).value();
  return *this;
}

TestInput& TestInput::printing() {
  printing_ = true;
  return *this;
}

TestInput& TestInput::near(std::string format, std::string bytes) {
  near_.emplace(std::move(format), MemorySource(std::move(bytes)));
  return *this;
}

void TestInput::search(std::string_view format, const Found& found) const {
  for (const auto& [its_format, file] : near_) {
    if (its_format == format && found(file)) {
      return;
    }
  }
}

Input TestInput::input() const {
  return {name_,    source_,  source_.bytes().substr(0, Input::kHeadSize), *this, container_,
          charset_, printing_};
}

std::optional<std::string> TestInput::read(std::string_view name) const {
  const auto found = neighbours_.find(ascii::lowered(name));
  return found == neighbours_.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace relicfs::test
