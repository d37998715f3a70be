#include <optional>
#include <utility>

#include "codecs/archive/catalogue.h"
#include "codecs/archive/containers/containers.h"
#include "codecs/archive/member_names.h"
#include "codecs/support/utf8.h"

namespace relicfs::archives {
namespace {

class SevenZipUnpacker final : public Unpacker {
 public:
  explicit SevenZipUnpacker(const Source& file) : reader_(Container::kSevenZip, file) {}

  Stream& go_to(uint64_t key) override {
    reader_.skip_to(key);
    return reader_;
  }

 private:
  EntryReader reader_;
};

// After bad data libarchive cannot go on, but a new reader can step over it. Members that are
// packed together then fail one by one, each after all before it were unpacked again, so there is
// an end to trying: the rest are only named.
class SevenZipWalk {
 public:
  explicit SevenZipWalk(Catalogue& catalogue) : catalogue_(catalogue) {}

  void run() {
    begin_after(0);
    EntryReader::Found found = reader_->next_entry();
    for (; found == EntryReader::Found::kEntry && catalogue_.may_go_on(0);
         found = reader_->next_entry()) {
      take_entry();
    }
    if (found != EntryReader::Found::kEntry && found != EntryReader::Found::kEnd) {
      catalogue_.report().lose(
          reader_->position(),
          (reader_->count() == 1 ? "the list of members is cut, corrupt or encrypted: "
                                 : "the remaining members cannot be listed: ") +
              reader_->complaint());
    } else if (found == EntryReader::Found::kEnd && reader_->count() == 1 &&
               catalogue_.input().source.size() > kSizeOfEmptyArchive) {
      // The place of the list is written last, so it is blank if packing was interrupted.
      catalogue_.report().lose(kSizeOfEmptyArchive, "the archive has data, but no list of members");
    }
  }

 private:
  static constexpr uint64_t kSizeOfEmptyArchive = 32;
  static constexpr uint64_t kCostOfNewReader = uint64_t{1} << 20U;
  static constexpr uint64_t kCostOfSkippedEntry = 1024;
  static constexpr uint64_t kFreeEffort = uint64_t{256} << 20U;

  void begin_after(uint64_t count) {
    reader_.emplace(Container::kSevenZip, catalogue_.input().source);
    reader_->skip_to(count);
    is_fresh_ = true;
  }

  void take_entry() {
    const EntryHeader& header = reader_->header();
    const Heading heading{with_slashes(utf8::repaired(header.path)), header.date, 0,
                          header.kind == EntryHeader::Kind::kSymbolicLink};
    const bool has_data = header.kind == EntryHeader::Kind::kFile && header.size > 0;
    if (has_data && (header.is_encrypted || only_names_)) {
      catalogue_.blame(std::nullopt, heading,
                       header.is_encrypted ? "it is encrypted"
                                           : "it lies behind members that cannot be unpacked");
      // Only a reader that has unpacked nothing steps over data without unpacking it.
      if (!is_fresh_) {
        step_over();
      }
      return;
    }
    const bool is_refused = header.size > catalogue_.room();
    const Bookmark bookmark{reader_->count(), is_fresh_};
    is_fresh_ = is_fresh_ && header.size == 0;
    if (!catalogue_.add_entry(heading, *reader_, bookmark)) {
      only_names_ = only_names_ || is_refused;
      step_over();
    }
  }

  void step_over() {
    const uint64_t unpacked = catalogue_.unpacked_size();
    effort_ += kCostOfNewReader + unpacked + (reader_->count() * kCostOfSkippedEntry);
    only_names_ = only_names_ || effort_ > kFreeEffort + (2 * unpacked);
    begin_after(reader_->count());
  }

  Catalogue& catalogue_;
  std::optional<EntryReader> reader_;
  bool is_fresh_ = true;
  uint64_t effort_ = 0;
  bool only_names_ = false;
};

}  // namespace

bool is_seven_zip(std::string_view head) {
  return head.starts_with("7z\xBC\xAF\x27\x1C");
}

Decoded decode_seven_zip(const Input& input) {
  Catalogue catalogue(input,
                      [](const Source& file) { return std::make_unique<SevenZipUnpacker>(file); });
  SevenZipWalk(catalogue).run();
  return std::move(catalogue).finish();
}

}  // namespace relicfs::archives
