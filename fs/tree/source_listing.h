#pragma once

#include "fs/tree/source_folder.h"

namespace relicfs {

// A source folder's names at one moment. Each entry is examined, and sniffed, when it is reached;
// in a large folder, a run of them at a time on several threads.
class SourceListing final : public Listing {
 public:
  SourceListing(TreeState& state, std::shared_ptr<SourceFolder> folder,
                std::shared_ptr<const NameList> names)
      : state_(state),
        folder_(std::move(folder)),
        names_(std::move(names)),
        run_place_(state.workspace.cache) {}

  void visit(uint64_t from, const Visitor& visitor) const override;
  uint64_t end() const override { return names_->size() * kPositionsPerName; }

 private:
  static constexpr uint64_t kPositionsPerName = std::tuple_size_v<SourceFolder::Shown>;

  struct Run {
    size_t begin = 0;
    std::vector<SourceFolder::Shown> names;
    Clock::time_point good_until;
  };

  SourceFolder::Shown examine(const Descriptor& open, size_t index) const;
  Run examine_run(const Descriptor& open, size_t begin) const;

  TreeState& state_;
  std::shared_ptr<SourceFolder> folder_;
  std::shared_ptr<const NameList> names_;
  mutable std::mutex mutex_;
  // The visitor may stop before its end, and go on with the next call. A listing may also lie open
  // for months, so only the cache keeps the run.
  mutable std::weak_ptr<Run> run_;
  mutable Cache::Place run_place_;
};

}  // namespace relicfs
