#include "tests/builders/archive/archive_builder.h"

#include <archive.h>
#include <archive_entry.h>

#include <cstddef>
#include <memory>
#include <numeric>
#include <stdexcept>

#include "codecs/support/calendar.h"

namespace relicfs::builders {
namespace {

la_ssize_t append_output(archive* /*writer*/, void* out, const void* bytes, size_t size) {
  static_cast<std::string*>(out)->append(static_cast<const char*>(bytes), size);
  return static_cast<la_ssize_t>(size);
}

std::string write_archive(const char* format, const std::string& filter, const std::string& options,
                          const PackedFiles& files) {
  std::string out;
  const std::unique_ptr<archive, int (*)(archive*)> owner(archive_write_new(), archive_write_free);
  archive* writer = owner.get();
  const auto require = [writer](bool done) {
    if (!done) {
      throw std::runtime_error(std::string("cannot pack: ") + archive_error_string(writer));
    }
  };
  require(archive_write_set_format_by_name(writer, format) == ARCHIVE_OK);
  require(filter.empty() || archive_write_add_filter_by_name(writer, filter.c_str()) == ARCHIVE_OK);
  require(archive_write_set_options(writer, options.c_str()) == ARCHIVE_OK);
  archive_write_set_bytes_in_last_block(writer, 1);
  require(archive_write_open(writer, &out, nullptr, append_output, nullptr) == ARCHIVE_OK);
  for (const PackedFile& file : files) {
    const std::unique_ptr<archive_entry, void (*)(archive_entry*)> entry(archive_entry_new(),
                                                                         archive_entry_free);
    archive_entry_set_pathname(entry.get(), file.path.c_str());
    archive_entry_set_mode(entry.get(),
                           file.path.ends_with('/') ? AE_IFDIR | 0755 : AE_IFREG | 0644);
    archive_entry_set_size(entry.get(), static_cast<la_int64_t>(file.bytes.size()));
    archive_entry_set_mtime(entry.get(), static_cast<time_t>(file.date), 0);
    require(archive_write_header(writer, entry.get()) >= ARCHIVE_WARN);
    require(file.bytes.empty() ||
            archive_write_data(writer, file.bytes.data(), file.bytes.size()) >= 0);
  }
  require(archive_write_close(writer) == ARCHIVE_OK);
  return out;
}

std::string little_endian(uint64_t value, size_t size) {
  std::string bytes;
  for (; bytes.size() < size; value >>= 8U) {
    bytes += static_cast<char>(value & 0xFFU);
  }
  return bytes;
}

uint16_t lha_checksum(std::string_view bytes) {
  unsigned sum = 0;
  for (const char byte : bytes) {
    sum ^= static_cast<unsigned char>(byte);
    for (int bit = 0; bit < 8; ++bit) {
      sum = (sum >> 1U) ^ ((sum & 1U) != 0 ? 0xA001U : 0U);
    }
  }
  return static_cast<uint16_t>(sum);
}

uint64_t dos_stamp(int64_t date) {
  const CivilTime time = to_civil_time(date);
  const int day = ((time.year - 1980) << 9) | (time.month << 5) | time.day;
  const int clock = (time.hour << 11) | (time.minute << 5) | (time.second / 2);
  return (static_cast<uint64_t>(day) << 16U) | static_cast<uint64_t>(clock);
}

}  // namespace

std::string zip_archive(const PackedFiles& files, const std::string& options) {
  return write_archive("zip", "", options, files);
}

std::string tar_archive(const PackedFiles& files) {
  return write_archive("gnutar", "", "", files);
}

std::string seven_zip_archive(const PackedFiles& files, const std::string& options) {
  return write_archive("7zip", "", options.empty() ? "compression-level=1" : options, files);
}

std::string lha_archive(const PackedFiles& files, std::string_view method) {
  std::string out;
  for (const PackedFile& file : files) {
    const std::string size = little_endian(file.bytes.size(), 4);
    std::string header(method);
    header.append(size).append(size).append(little_endian(dos_stamp(file.date), 4));
    header.append({' ', '\0', static_cast<char>(file.path.size())}).append(file.path);
    header.append(little_endian(lha_checksum(file.bytes), 2));
    out += static_cast<char>(header.size());
    out += static_cast<char>(std::accumulate(header.begin(), header.end(), 0));
    out.append(header).append(file.bytes);
  }
  return out + '\0';
}

std::string compressed(const std::string& format, const std::string& bytes) {
  std::string options;
  if (format == "gzip") {
    options = "!timestamp";
  } else if (format != "compress") {
    options = "compression-level=1";
  }
  return write_archive("raw", format, options, {{"data", bytes}});
}

std::string pc64_file(std::string_view name, std::string_view bytes) {
  constexpr size_t kHeaderSize = 26;
  std::string file = std::string("C64File") + '\0' + std::string(name);
  file.resize(kHeaderSize);
  return file.append(bytes);
}

}  // namespace relicfs::builders
