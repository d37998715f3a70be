#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "codecs/format_table.h"
#include "fs/contents/spill_file.h"
#include "tests/support/test_input.h"

namespace relicfs::test {

// Counts what is read, and lets a test interfere.
class WatchedSource final : public Source {
 public:
  explicit WatchedSource(const Source& bytes) : bytes_(bytes) {}

  uint64_t size() const override { return bytes_.size(); }
  void read_into(uint64_t offset, std::span<char> out) const override {
    if (before_read) {
      before_read();
    }
    bytes_read += out.size();
    bytes_.read_into(offset, out);
  }

  std::function<void()> before_read;
  mutable uint64_t bytes_read = 0;

 private:
  const Source& bytes_;
};

// An archive in memory, with a scratch disk of its own.
class OpenedArchive {
 public:
  using Files = std::map<std::string, std::string>;

  OpenedArchive(const std::string& bytes, const std::string& name,
                uint64_t budget = uint64_t{64} << 20U)
      : file_(bytes, name),
        source_(std::make_shared<WatchedSource>(file_.source())),
        scratch_(make_spill_file(budget, spill_folders())) {}

  WatchedSource& source() { return *source_; }
  const Format* format() const { return recognise(file_.input()); }

  OpenedArchive& decode(std::optional<uint64_t> allowance = std::nullopt) {
    const Input plain = file_.input();
    decoded_ = relicfs::decode(*format(), {.name = plain.name,
                                           .source = *source_,
                                           .head = plain.head,
                                           .neighbours = plain.neighbours,
                                           .container = plain.container,
                                           .charset = plain.charset,
                                           .scratch = scratch_.get(),
                                           .allowance = allowance});
    return *this;
  }

  const Volume& volume() const { return std::get<Volume>(decoded_.model); }

  std::shared_ptr<const Source> open(MemberId id) const {
    return volume().store->open(id, [this] { return source_; });
  }

  // By path, with the suffix that a damaged file gets.
  Files files() const {
    Files all;
    for (auto id = static_cast<MemberId>(volume().members.size()); id-- > 0;) {
      if (const Member& member = volume().members[id]; !member.is_folder) {
        all[path_of(member) + (member.notes ? member.notes->plain_suffix : "")] =
            open(id)->read_all(SIZE_MAX);
      }
    }
    return all;
  }

  std::string warnings() const {
    std::string lines;
    const auto add = [&](const std::string& prefix, const Report& report) {
      for (const Warning& warning : report.warnings()) {
        lines += prefix + warning.text + "\n";
      }
    };
    add("", decoded_.report);
    if (std::holds_alternative<Volume>(decoded_.model)) {
      for (const Member& member : volume().members) {
        add(path_of(member) + ": ", member.notes ? member.notes->report : Report());
      }
    }
    return lines;
  }

 private:
  std::string path_of(const Member& member) const {
    return member.folder == Member::kRoot
               ? member.name
               : path_of(volume().members[member.folder]) + "/" + member.name;
  }

  TestInput file_;
  std::shared_ptr<WatchedSource> source_;
  std::unique_ptr<Scratch> scratch_;
  Decoded decoded_;
};

}  // namespace relicfs::test
