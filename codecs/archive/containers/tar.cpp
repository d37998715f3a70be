#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <deque>
#include <utility>

#include "codecs/archive/catalogue.h"
#include "codecs/archive/containers/containers.h"
#include "codecs/archive/member_names.h"
#include "codecs/support/ascii.h"

namespace relicfs::archives {
namespace {

constexpr size_t kTarBlock = 512;

bool has_tar_checksum(std::string_view block) {
  constexpr size_t kFieldStart = 148;
  constexpr size_t kFieldSize = 8;
  constexpr int kOctal = 8;
  const std::string_view field = ascii::trim_left(block.substr(kFieldStart, kFieldSize), " ");
  int stated = 0;
  std::from_chars(field.data(), field.data() + field.size(), stated, kOctal);
  // Some old programs summed the bytes as signed.
  int sum = 0;
  int signed_sum = 0;
  for (size_t at = 0; at < kTarBlock; ++at) {
    const char byte = at >= kFieldStart && at < kFieldStart + kFieldSize ? ' ' : block[at];
    sum += static_cast<unsigned char>(byte);
    signed_sum += static_cast<signed char>(byte);
  }
  return stated > 0 && (stated == sum || stated == signed_sum);
}

class TarUnpacker final : public Unpacker {
 public:
  explicit TarUnpacker(const Source& file) : reader_(Container::kTar, file) {}
  explicit TarUnpacker(std::unique_ptr<Stream> tar)
      : tar_(std::move(tar)), reader_(Container::kTar, *tar_) {}

  Stream& go_to(uint64_t key) override {
    reader_.skip_to(key);
    return reader_;
  }

 private:
  std::unique_ptr<Stream> tar_;
  EntryReader reader_;
};

// Ends a stream at the allowance, which headers and padding would otherwise escape.
class LimitedStream final : public Stream {
 public:
  LimitedStream(Stream& all, const Catalogue& catalogue) : all_(all), catalogue_(catalogue) {}

  uint64_t position() const override { return all_.position(); }

 private:
  std::string_view produce() override {
    if (given() > catalogue_.allowance()) {
      fail({position(), "the data passes " + catalogue_.limit_in_words()});
      return {};
    }
    const std::string_view chunk = all_.next();
    if (chunk.empty() && all_.fault()) {
      fail(*all_.fault());
    }
    return chunk;
  }

  Stream& all_;
  const Catalogue& catalogue_;
};

class TarWalk {
 public:
  // `wrapped` is the reader's input, or null if that is the source itself.
  TarWalk(Catalogue& catalogue, EntryReader& reader, Stream* wrapped)
      : catalogue_(catalogue), reader_(reader), wrapped_(wrapped) {}

  void run() {
    bool goes_on = true;
    while (goes_on) {
      const EntryReader::Found found = reader_.next_entry();
      if (found == EntryReader::Found::kEntry) {
        goes_on = catalogue_.may_go_on(header_offset()) && take_entry();
      } else if (found == EntryReader::Found::kBadHeader) {
        note_bad_header();
      } else {
        note_end(found);
        goes_on = false;
      }
    }
    if (wrapped_ != nullptr && !is_refused_) {
      check_wrapping();
    }
  }

 private:
  // For wrapped data, it is the place that the source has been read to.
  uint64_t header_offset() const {
    const uint64_t position = reader_.position();
    return wrapped_ != nullptr ? position : position - std::min<uint64_t>(position, kTarBlock);
  }

  bool take_entry() {
    const EntryHeader& header = reader_.header();
    const Heading heading{decode_name(header.path, kLatin1, catalogue_.input().charset),
                          header.date, header_offset(),
                          header.kind == EntryHeader::Kind::kSymbolicLink};
    is_lost_ = false;
    bool goes_on = true;
    if (wrapped_ == nullptr && header.kind == EntryHeader::Kind::kFile && !header.is_sparse) {
      goes_on = take_in_place(heading, header.size);
    } else {
      // In compressed data, stepping over a member costs as much as unpacking it.
      is_refused_ = wrapped_ != nullptr && header.size > catalogue_.room();
      const bool fits = header.size <= catalogue_.room();
      goes_on =
          catalogue_.add_entry(heading, reader_, {reader_.count()}) || (!fits && !is_refused_);
    }
    if (is_refused_) {
      catalogue_.report().lose(heading.offset, "any members after it are not shown either");
    }
    if (goes_on) {
      reader_.skip_data();
      data_end_ = reader_.consumed();
    }
    ends_.resize(catalogue_.count(), goes_on ? data_end_ : UINT64_MAX);
    return goes_on;
  }

  bool take_in_place(const Heading& heading, uint64_t size) {
    const uint64_t start = reader_.position();
    const uint64_t present = std::min(size, catalogue_.input().source.size() - start);
    if (!catalogue_.admits(heading, present)) {
      return true;
    }
    std::optional<MemberId> file;
    if (present > 0 || size == 0) {
      file = catalogue_.add_stored(heading, start, present);
    }
    if (present < size) {
      catalogue_.blame(file, heading,
                       fmt::format("the archive ends after {} of its {} bytes", present, size));
    }
    return present == size;
  }

  void note_bad_header() {
    if (!std::exchange(is_lost_, true)) {
      catalogue_.report().lose(
          header_offset(), "a header is damaged; what lies between it and the next is not shown");
    }
  }

  void note_end(EntryReader::Found found) {
    if (is_lost_ || (wrapped_ != nullptr && wrapped_->fault())) {
      return;
    }
    if (found == EntryReader::Found::kNoWayOn) {
      catalogue_.report().lose(reader_.position(),
                               "the archive cannot be read from here on: " + reader_.complaint());
    } else if (reader_.consumed() < data_end_ + kTarBlock) {
      catalogue_.report().lose(reader_.position(), "the archive has no end mark, so it may be cut");
    }
  }

  // The checksum comes after the tar's end.
  void check_wrapping() {
    wrapped_->drain();
    if (const std::optional<Fault>& fault = wrapped_->fault()) {
      catalogue_.report().lose(fault->offset, fault->text);
      const auto first = std::ranges::upper_bound(ends_, fault->sound_bytes);
      catalogue_.doubt_from(static_cast<MemberId>(first - ends_.begin()), *fault);
    }
  }

  Catalogue& catalogue_;
  EntryReader& reader_;
  Stream* wrapped_;
  // Where in the tar each member ends, and the last.
  std::deque<uint64_t> ends_;
  uint64_t data_end_ = 0;
  bool is_lost_ = false;
  bool is_refused_ = false;
};

}  // namespace

bool is_tar(std::string_view head) {
  constexpr size_t kMarkStart = 257;
  return head.size() >= kTarBlock &&
         (has_tar_checksum(head) || head.substr(kMarkStart).starts_with({"ustar\0", 6}) ||
          head.substr(kMarkStart).starts_with({"ustar  \0", 8}));
}

Decoded decode_tar(const Input& input) {
  Catalogue catalogue(input,
                      [](const Source& file) { return std::make_unique<TarUnpacker>(file); });
  EntryReader reader(Container::kTar, input.source);
  TarWalk(catalogue, reader, nullptr).run();
  return std::move(catalogue).finish();
}

Decoded decode_wrapped_tar(const Input& input, Stream& tar, const Unwrap& unwrap) {
  Catalogue catalogue(
      input, [unwrap](const Source& file) { return std::make_unique<TarUnpacker>(unwrap(file)); });
  LimitedStream limited(tar, catalogue);
  EntryReader reader(Container::kTar, limited);
  TarWalk(catalogue, reader, &limited).run();
  return std::move(catalogue).finish();
}

}  // namespace relicfs::archives
