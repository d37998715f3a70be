#include "codecs/archive/streams/entry_reader.h"

#include <archive.h>
#include <archive_entry.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <clocale>
#include <cstdio>
#include <new>
#include <system_error>
#include <utility>

#include "codecs/support/ascii.h"

namespace relicfs::archives {
namespace {

// libarchive gives names in the thread's locale, and none at all if that cannot hold them.
class Utf8Locale {
 public:
  Utf8Locale() : previous_(uselocale(load())) {}
  ~Utf8Locale() { uselocale(previous_); }
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;

 private:
  static locale_t load() {
    static auto* const locale = [] {
      auto* const loaded = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
      if (loaded == nullptr) {
        throw std::system_error(std::make_error_code(std::errc::io_error),
                                "cannot load the locale C.UTF-8");
      }
      return loaded;
    }();
    return locale;
  }

  locale_t previous_;
};

std::string text_or_empty(const char* text) {
  return text == nullptr ? "" : text;
}

EntryHeader::Kind kind_of_entry(archive_entry* entry) {
  if (archive_entry_hardlink(entry) != nullptr && archive_entry_size(entry) == 0) {
    return EntryHeader::Kind::kHardLink;
  }
  switch (archive_entry_filetype(entry)) {
    case AE_IFDIR:
      return EntryHeader::Kind::kFolder;
    case AE_IFLNK:
      return EntryHeader::Kind::kSymbolicLink;
    case AE_IFBLK:
    case AE_IFCHR:
    case AE_IFIFO:
    case AE_IFSOCK:
      return archive_entry_size(entry) > 0 ? EntryHeader::Kind::kFile : EntryHeader::Kind::kSpecial;
    default:
      return EntryHeader::Kind::kFile;
  }
}

}  // namespace

struct EntryReader::Callbacks {
  static la_ssize_t read(archive* /*handle*/, void* self, const void** bytes) {
    auto& reader = *static_cast<EntryReader*>(self);
    try {
      const std::string_view chunk = reader.input_.next();
      *bytes = chunk.data();
      return static_cast<la_ssize_t>(chunk.size());
    } catch (...) {
      reader.thrown_ = std::current_exception();
      return ARCHIVE_FATAL;
    }
  }

  static la_int64_t skip(archive* /*handle*/, void* self, la_int64_t wanted) {
    auto& reader = *static_cast<EntryReader*>(self);
    const uint64_t from = reader.file_->position();
    const uint64_t left = reader.source_size_ - std::min(from, reader.source_size_);
    const uint64_t skipped = std::min(static_cast<uint64_t>(wanted), left);
    reader.file_->seek(from + skipped);
    return static_cast<la_int64_t>(skipped);
  }

  static la_int64_t seek(archive* /*handle*/, void* self, la_int64_t offset, int whence) {
    auto& reader = *static_cast<EntryReader*>(self);
    uint64_t base = reader.start_;
    if (whence != SEEK_SET) {
      base = whence == SEEK_END ? reader.source_size_ : reader.file_->position();
    }
    const uint64_t target = base + static_cast<uint64_t>(offset);
    if (target < reader.start_ || target > reader.source_size_) {
      return ARCHIVE_FATAL;
    }
    reader.file_->seek(target);
    return static_cast<la_int64_t>(target - reader.start_);
  }
};

void EntryReader::Free::operator()(archive* handle) const {
  archive_read_free(handle);
}

template <typename Call>
int EntryReader::call(const Call& library_call) {
  errno = 0;
  const int status = library_call();
  // libarchive also says ENOMEM of sizes that it finds absurd, and that is damage.
  const bool lacks_memory =
      status < ARCHIVE_WARN && errno == ENOMEM && archive_errno(handle_.get()) == ENOMEM;
  if (thrown_) {
    std::rethrow_exception(thrown_);
  }
  if (lacks_memory) {
    throw std::bad_alloc();
  }
  return status;
}

EntryReader::EntryReader(Container container, const Source& source, uint64_t start)
    : file_(std::in_place, source, start, source.size()),
      input_(*file_),
      start_(start),
      source_size_(source.size()) {
  configure(container);
}

EntryReader::EntryReader(Container container, Stream& input) : input_(input) {
  configure(container);
}

void EntryReader::configure(Container container) {
  const Utf8Locale locale;
  handle_.reset(archive_read_new());
  archive* handle = handle_.get();
  if (handle == nullptr) {
    throw std::bad_alloc();
  }
  switch (container) {
    case Container::kTar:
      archive_read_set_format(handle, ARCHIVE_FORMAT_TAR);
      // Else blocks of NUL in a member whose header is lost would pass for the end.
      archive_read_set_format_option(handle, "tar", "read_concatenated_archives", "1");
      break;
    case Container::kSevenZip:
      archive_read_support_format_7zip(handle);
      break;
    case Container::kLha:
      archive_read_support_format_lha(handle);
      // Else a name that is not UTF-8 is fatal.
      if (archive_read_set_format_option(handle, "lha", "hdrcharset", "ISO-8859-1") != ARCHIVE_OK) {
        throw std::system_error(std::make_error_code(std::errc::io_error),
                                "cannot load a character set");
      }
      break;
    case Container::kZipMember:
      archive_read_support_format_zip_streamable(handle);
      break;
    case Container::kCompress:
      archive_read_support_filter_compress(handle);
      archive_read_support_format_raw(handle);
      archive_read_support_format_empty(handle);
      break;
  }
  archive_read_set_read_callback(handle, Callbacks::read);
  if (file_) {
    archive_read_set_skip_callback(handle, Callbacks::skip);
    archive_read_set_seek_callback(handle, Callbacks::seek);
  }
  archive_read_set_callback_data(handle, this);
  is_open_ = call([&] { return archive_read_open1(handle); }) >= ARCHIVE_WARN;
}

EntryReader::Found EntryReader::next_entry() {
  const Utf8Locale locale;
  begin_again();
  ++count_;
  block_ = {};
  block_offset_ = 0;
  is_last_block_ = true;
  archive_entry* entry = nullptr;
  const int status = is_open_
                         ? call([&] { return archive_read_next_header(handle_.get(), &entry); })
                         : ARCHIVE_FATAL;
  if (status == ARCHIVE_OK || status == ARCHIVE_WARN) {
    take_header(entry);
    return Found::kEntry;
  }
  if (status == ARCHIVE_RETRY) {
    return Found::kBadHeader;
  }
  is_open_ = false;
  return status == ARCHIVE_EOF ? Found::kEnd : Found::kNoWayOn;
}

void EntryReader::take_header(archive_entry* entry) {
  header_ = {.kind = kind_of_entry(entry),
             .path = text_or_empty(archive_entry_pathname(entry)),
             .size = static_cast<uint64_t>(std::max<la_int64_t>(archive_entry_size(entry), 0)),
             .is_sparse = archive_entry_sparse_count(entry) > 0,
             .is_encrypted = archive_entry_is_data_encrypted(entry) != 0};
  if (archive_entry_mtime_is_set(entry) != 0) {
    header_.date = archive_entry_mtime(entry);
  }
  if (header_.kind == EntryHeader::Kind::kHardLink) {
    header_.link_target = text_or_empty(archive_entry_hardlink(entry));
  } else if (header_.kind == EntryHeader::Kind::kSymbolicLink) {
    header_.link_target = text_or_empty(archive_entry_symlink(entry));
    header_.size = header_.link_target.size();
    block_ = header_.link_target;
  } else {
    is_last_block_ = false;
  }
}

void EntryReader::skip_to(uint64_t count) {
  while (count_ < count) {
    next_entry();
  }
}

bool EntryReader::skip_data() {
  return call([this] { return archive_read_data_skip(handle_.get()); }) >= ARCHIVE_WARN;
}

std::string EntryReader::complaint() const {
  const std::string text = text_or_empty(archive_error_string(handle_.get()));
  return text.empty() ? "the data is corrupt" : std::string(ascii::trim(text));
}

uint64_t EntryReader::consumed() const {
  constexpr int kNearestTheSource = -1;
  return static_cast<uint64_t>(
      std::max<la_int64_t>(archive_filter_bytes(handle_.get(), kNearestTheSource), 0));
}

uint64_t EntryReader::position() const {
  return file_ ? std::min(start_ + consumed(), source_size_) : input_.position();
}

void EntryReader::read_block() {
  const void* bytes = nullptr;
  size_t size = 0;
  la_int64_t offset = 0;
  const int status =
      call([&] { return archive_read_data_block(handle_.get(), &bytes, &size, &offset); });
  is_last_block_ = status != ARCHIVE_OK;
  if (status == ARCHIVE_EOF) {
    block_offset_ = header_.is_sparse ? header_.size : 0;
    return;
  }
  if (status >= ARCHIVE_WARN && bytes != nullptr) {
    block_ = {static_cast<const char*>(bytes), size};
    block_offset_ = header_.is_sparse ? std::min(static_cast<uint64_t>(offset), header_.size) : 0;
  }
  if (status != ARCHIVE_OK) {
    fail({.offset = position(), .text = complaint(), .sound_bytes = 0});
  }
}

std::string_view EntryReader::produce() {
  static constexpr std::array<char, size_t{16} << 10U> kHole{};
  // A decoder that is stuck in bad data may give nothing for ever.
  constexpr int kMostEmptyBlocks = 100'000;
  for (int empty = 0; block_.empty() && block_offset_ <= given() && !is_last_block_; ++empty) {
    if (empty == kMostEmptyBlocks) {
      fail({.offset = position(), .text = "the data is corrupt", .sound_bytes = 0});
      return {};
    }
    read_block();
  }
  if (block_offset_ > given()) {
    return {kHole.data(),
            static_cast<size_t>(std::min<uint64_t>(kHole.size(), block_offset_ - given()))};
  }
  return std::exchange(block_, {});
}

}  // namespace relicfs::archives
