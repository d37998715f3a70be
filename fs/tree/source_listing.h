#pragma once

#include "fs/tree/source_folder.h"

namespace relicfs {

// A source folder's names at one moment. Each entry is examined, and sniffed, when it is reached;
// in a large folder, a run of them at a time on several threads.
class SourceListing final : public Listing {
 public:
  SourceListing(TreeState& state, std::shared_ptr<SourceFolder> folder,
                std::shared_ptr<const std::vector<std::string>> names)
      : state_(state), folder_(std::move(folder)), names_(std::move(names)) {}

  void visit(uint64_t from, const Visitor& visitor) const override;
  uint64_t end() const override { return names_->size(); }

 private:
  struct Run {
    uint64_t begin = 0;
    std::vector<std::optional<Entry>> entries;
    Clock::time_point good_until;
  };

  std::optional<Entry> examine(const Descriptor& open, uint64_t index) const;
  Run examine_run(const Descriptor& open, uint64_t begin) const;

  TreeState& state_;
  std::shared_ptr<SourceFolder> folder_;
  std::shared_ptr<const std::vector<std::string>> names_;
  mutable std::mutex mutex_;
  // The visitor may stop before its end, and go on with the next call.
  mutable Run run_;
};

}  // namespace relicfs
