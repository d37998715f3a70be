#pragma once

#include "codecs/format.h"
#include "fs/tree/source_file.h"

namespace relicfs {

// All that a format is given of a source file. Most files fit in the head, and are read just once.
// Whatever else the format consults is entered in `provenance`.
class SourceInput final : private Neighbours, private Source {
 public:
  // `search_on` goes on with a search that the file's own folder did not end.
  using SearchOn = std::function<void(std::string_view format, const Found& found)>;

  SourceInput(TreeState& state, const SourceFile& file, Provenance& provenance,
              SearchOn search_on = nullptr);

  Input input() const;
  FileVersion present_version() const { return rest_.present_version(); }

 private:
  std::optional<std::string> read(std::string_view name) const override;
  void search(std::string_view format, const Found& found) const override;
  uint64_t size() const override { return rest_.size(); }
  void read_into(uint64_t offset, std::span<char> out) const override;

  TreeState& state_;
  const SourceFile& file_;
  Provenance& provenance_;
  SearchOn search_on_;
  FileSource rest_;
  std::string head_;
  Metadata no_container_;
};

}  // namespace relicfs
