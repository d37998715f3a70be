#include "fs/contents/listed_contents.h"

#include <algorithm>
#include <numeric>

namespace relicfs {

void ListedContents::add_rendered(std::string name, Timestamp modified,
                                  RenderedFile::Render render) {
  add_rendered(std::move(name), modified,
               std::make_shared<RenderedFile>(workspace_, std::move(render)));
}

void ListedContents::add_rendered(std::string name, Timestamp modified,
                                  const std::shared_ptr<RenderedFile>& file) {
  records_.push_back({std::move(name), modified, file});
}

void ListedContents::add_streamed(std::string name, Timestamp modified, uint64_t size,
                                  Stream stream) {
  add_streamed(std::move(name), modified, Measure(), std::move(stream));
  records_.back().size = size;
}

void ListedContents::add_streamed(std::string name, Timestamp modified, Measure measure,
                                  Stream stream) {
  records_.push_back({std::move(name), modified,
                      std::make_unique<Streamed>(Streamed{std::move(measure), std::move(stream)})});
}

void ListedContents::add_folder(std::string name, Timestamp modified, Enter enter) {
  records_.push_back({std::move(name), modified, std::make_unique<Enter>(std::move(enter))});
}

std::optional<Item> ListedContents::item(Slot slot) const {
  if (slot >= records_.size()) {
    return std::nullopt;
  }
  const Record& record = records_[slot];
  const uint64_t size = std::atomic_ref(record.size);
  return Item{.name = record.name,
              .is_folder = record.is_folder(),
              .modified = record.modified,
              .size = size == kUnknownSize ? std::nullopt : std::optional(size)};
}

std::optional<Slot> ListedContents::find(std::string_view name) const {
  const auto name_in = [this](Slot slot) -> std::string_view { return records_[slot].name; };
  std::call_once(sorted_, [&] {
    by_name_.resize(records_.size());
    std::iota(by_name_.begin(), by_name_.end(), Slot{0});
    std::ranges::sort(by_name_, {}, name_in);
  });
  const auto found = std::ranges::lower_bound(by_name_, name, {}, name_in);
  return found != by_name_.end() && name_in(*found) == name ? std::optional(*found) : std::nullopt;
}

uint64_t ListedContents::size(Slot slot) const {
  const Record& record = records_.at(slot);
  const std::atomic_ref size(record.size);
  if (size == kUnknownSize) {
    const auto* file = std::get_if<std::shared_ptr<RenderedFile>>(&record.content);
    size = file != nullptr ? (*file)->get()->bytes.size()
                           : std::get<std::unique_ptr<Streamed>>(record.content)->measure();
  }
  return size;
}

std::string ListedContents::read(Slot slot, uint64_t offset, size_t length) const {
  const auto& content = records_.at(slot).content;
  const auto* file = std::get_if<std::shared_ptr<RenderedFile>>(&content);
  return file != nullptr ? (*file)->read(offset, length)
                         : std::get<std::unique_ptr<Streamed>>(content)->stream(offset, length);
}

std::shared_ptr<const Contents> ListedContents::enter(Slot slot) const {
  return (*std::get<std::unique_ptr<Enter>>(records_.at(slot).content))();
}

void ListedContents::note_rendered(bool all) const {
  constexpr size_t kShareOfCacheThatWillLast = 16;
  if (!when_rendered_) {
    return;
  }
  uint64_t bytes = 0;
  for (Slot slot = 0; all && slot < slot_count(); ++slot) {
    bytes += records_[slot].is_folder() ? 0 : size(slot);
  }
  if (bytes < workspace_.cache.budget() / kShareOfCacheThatWillLast) {
    when_rendered_(all);
  }
}

size_t ListedContents::footprint() const {
  constexpr size_t kNameAndClosures = 96;
  constexpr size_t kTypicalWarning = 128;
  return sizeof *this +
         (records_.size() * (sizeof(Record) + sizeof(RenderedFile) + kNameAndClosures)) +
         (findings_.report.warnings().size() * kTypicalWarning);
}

}  // namespace relicfs
