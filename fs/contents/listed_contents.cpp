#include "fs/contents/listed_contents.h"

#include <algorithm>
#include <numeric>

namespace relicfs {

ListedContents::Record& ListedContents::add(std::string name, Timestamp modified) {
  Record& record = *records_.emplace_back(std::make_unique<Record>());
  record.name = std::move(name);
  record.modified = modified;
  return record;
}

void ListedContents::add_rendered(std::string name, Timestamp modified,
                                  RenderedFile::Render render) {
  add_rendered(std::move(name), modified,
               std::make_shared<RenderedFile>(workspace_, std::move(render)));
}

void ListedContents::add_rendered(std::string name, Timestamp modified,
                                  const std::shared_ptr<RenderedFile>& file) {
  add_streamed(
      std::move(name), modified, [unowned = file.get()] { return unowned->get()->bytes.size(); },
      [file](uint64_t offset, size_t length) { return file->read(offset, length); });
}

void ListedContents::add_streamed(std::string name, Timestamp modified, uint64_t size,
                                  Stream stream) {
  Record& record = add(std::move(name), modified);
  record.size = size;
  record.stream = std::move(stream);
}

void ListedContents::add_streamed(std::string name, Timestamp modified, Measure measure,
                                  Stream stream) {
  Record& record = add(std::move(name), modified);
  record.measure = std::move(measure);
  record.stream = std::move(stream);
}

void ListedContents::add_folder(std::string name, Timestamp modified, Enter enter) {
  add(std::move(name), modified).enter = std::move(enter);
}

std::optional<Item> ListedContents::item(Slot slot) const {
  if (slot >= records_.size()) {
    return std::nullopt;
  }
  const Record& record = *records_[slot];
  const uint64_t size = record.size;
  return Item{.name = record.name,
              .is_folder = record.enter != nullptr,
              .modified = record.modified,
              .size = size == kUnknownSize ? std::nullopt : std::optional(size)};
}

std::optional<Slot> ListedContents::find(std::string_view name) const {
  const auto name_in = [this](Slot slot) -> std::string_view { return records_[slot]->name; };
  std::call_once(sorted_, [&] {
    by_name_.resize(records_.size());
    std::iota(by_name_.begin(), by_name_.end(), Slot{0});
    std::ranges::sort(by_name_, {}, name_in);
  });
  const auto found = std::ranges::lower_bound(by_name_, name, {}, name_in);
  return found != by_name_.end() && name_in(*found) == name ? std::optional(*found) : std::nullopt;
}

uint64_t ListedContents::size(Slot slot) const {
  Record& record = *records_.at(slot);
  if (record.size == kUnknownSize) {
    record.size = record.measure();
  }
  return record.size;
}

std::string ListedContents::read(Slot slot, uint64_t offset, size_t length) const {
  return records_.at(slot)->stream(offset, length);
}

std::shared_ptr<const Contents> ListedContents::enter(Slot slot) const {
  return records_.at(slot)->enter();
}

void ListedContents::note_rendered(bool all) const {
  constexpr size_t kShareOfCacheThatWillLast = 16;
  if (!when_rendered_) {
    return;
  }
  uint64_t bytes = 0;
  for (Slot slot = 0; all && slot < slot_count(); ++slot) {
    bytes += records_[slot]->enter ? 0 : size(slot);
  }
  if (bytes < workspace_.cache.budget() / kShareOfCacheThatWillLast) {
    when_rendered_(all);
  }
}

size_t ListedContents::footprint() const {
  constexpr size_t kNameAndClosures = 128;
  constexpr size_t kTypicalWarning = 128;
  return sizeof *this +
         (records_.size() * (sizeof(Record) + sizeof(RenderedFile) + kNameAndClosures)) +
         (findings_.report.warnings().size() * kTypicalWarning);
}

}  // namespace relicfs
