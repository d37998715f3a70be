#pragma once

#include <map>
#include <string>

#include "codecs/format.h"

namespace relicfs::test {

// A file in memory, with all that a format may ask about its surroundings.
class TestInput final : private Neighbours {
 public:
  explicit TestInput(std::string bytes, std::string name = "file");

  TestInput& beside(std::string_view name, std::string bytes);
  TestInput& inside(Metadata container);
  TestInput& with_charset(std::string_view setting);
  TestInput& printing();
  // What Neighbours::search offers, in this order.
  TestInput& near(std::string format, std::string bytes);

  // Valid while this object lives.
  Input input() const;
  const Source& source() const { return source_; }

 private:
  std::optional<std::string> read(std::string_view name) const override;
  void search(std::string_view format, const Found& found) const override;

  std::string name_;
  MemorySource source_;
  std::map<std::string, std::string> neighbours_;
  std::multimap<std::string, MemorySource> near_;
  bool printing_ = false;
  Metadata container_;
  CharsetChoice charset_;
};

}  // namespace relicfs::test
