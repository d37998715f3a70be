#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <variant>
#include <vector>

#include "fs/contents/contents.h"
#include "fs/contents/rendered_file.h"

namespace relicfs {

// A derived folder with a record for each entry. It is filled before it is shared.
class ListedContents final : public Contents {
 public:
  using Measure = std::function<uint64_t()>;
  using Stream = std::function<std::string(uint64_t offset, size_t length)>;
  using Enter = std::function<std::shared_ptr<const Contents>()>;

  explicit ListedContents(Workspace& workspace) : workspace_(workspace) {}

  void add_rendered(std::string name, Timestamp modified, RenderedFile::Render render);
  void add_rendered(std::string name, Timestamp modified,
                    const std::shared_ptr<RenderedFile>& file);
  // A file that is read piece by piece from elsewhere.
  void add_streamed(std::string name, Timestamp modified, uint64_t size, Stream stream);
  void add_streamed(std::string name, Timestamp modified, Measure measure, Stream stream);
  void add_folder(std::string name, Timestamp modified, Enter enter);
  void mark_last_unrecognised() { records_.back().unrecognised = true; }
  // Passes on note_rendered(), unless the files are too large to stay in the cache until read.
  void when_rendered(std::function<void(bool all)> action) { when_rendered_ = std::move(action); }
  void set_findings(Findings findings) { findings_ = std::move(findings); }

  Slot slot_count() const override { return static_cast<Slot>(records_.size()); }
  std::optional<Item> item(Slot slot) const override;
  std::optional<Slot> find(std::string_view name) const override;
  uint64_t size(Slot slot) const override;
  std::string read(Slot slot, uint64_t offset, size_t length) const override;
  std::shared_ptr<const Contents> enter(Slot slot) const override;
  const Findings& findings() const override { return findings_; }
  bool is_unrecognised(Slot slot) const override { return records_.at(slot).unrecognised; }
  void note_rendered(bool all) const override;
  size_t footprint() const override;

 private:
  static constexpr uint64_t kUnknownSize = UINT64_MAX;

  struct Streamed {
    Measure measure;
    Stream stream;
  };
  // There is one for each page of every document that was entered, so it is kept small.
  struct Record {
    std::string name;
    Timestamp modified;
    std::variant<std::shared_ptr<RenderedFile>, std::unique_ptr<Streamed>, std::unique_ptr<Enter>>
        content;
    // Used through std::atomic_ref, which leaves the record movable.
    alignas(std::atomic_ref<uint64_t>::required_alignment) mutable uint64_t size = kUnknownSize;
    bool unrecognised = false;

    bool is_folder() const { return std::holds_alternative<std::unique_ptr<Enter>>(content); }
  };

  Workspace& workspace_;
  Findings findings_;
  std::function<void(bool all)> when_rendered_;
  std::vector<Record> records_;
  mutable std::once_flag sorted_;
  mutable std::vector<Slot> by_name_;
};

}  // namespace relicfs
