#include "codecs/archive/catalogue.h"

#include <fmt/format.h>

#include <algorithm>

#include "codecs/archive/member_names.h"
#include "codecs/model/expansion.h"
#include "codecs/support/utf8.h"

namespace relicfs::archives {
namespace {

constexpr std::string_view kDamagedSuffix = ".damaged";
constexpr std::string_view kLinkSuffix = ".symlink";
constexpr size_t kLongestQuotedPath = 1024;
// Decoding a larger archive again would cost more than holding its bytes saves.
constexpr uint64_t kLargestArchiveInMemory = uint64_t{1} << 20U;
constexpr size_t kMostMembersInMemory = 1000;

std::shared_ptr<const MemberNotes> damage_notes(uint64_t offset, std::string text) {
  MemberNotes notes{.plain_suffix = std::string(kDamagedSuffix)};
  notes.report.lose(offset, std::move(text));
  return std::make_shared<const MemberNotes>(std::move(notes));
}

}  // namespace

Catalogue::Catalogue(const Input& input, MakeUnpacker make_unpacker)
    : input_(input),
      allowance_(input.allowance.value_or(expansion::allowance_of_source(input.source.size()))),
      unpacked_(std::make_unique<Unpacked>(std::move(make_unpacker), input.scratch,
                                           input.source.size())) {}

uint64_t Catalogue::room() const {
  return allowance_ - std::min(allowance_, spent_ + expansion::kCostOfMember);
}

std::string Catalogue::limit_in_words() const {
  return fmt::format("the limit of {} bytes that this archive may unpack to", allowance_);
}

bool Catalogue::may_go_on(uint64_t offset) {
  if (count() >= kMostMembers) {
    report().lose(offset, fmt::format("the members pass the limit of {}; the rest are not shown",
                                      kMostMembers));
    return false;
  }
  if (room() == 0) {
    report().lose(offset,
                  fmt::format("the members pass {}; the rest are not shown", limit_in_words()));
    return false;
  }
  return true;
}

bool Catalogue::admits(const Heading& heading, uint64_t size) {
  if (size > room()) {
    blame(std::nullopt, heading, fmt::format("its {} bytes pass {}", size, limit_in_words()));
    return false;
  }
  return true;
}

MemberId Catalogue::add(Member member, const Extent& extent) {
  spent_ += expansion::cost_of(member);
  volume_.members.push_back(std::move(member));
  extents_.push_back(extent);
  return count() - 1;
}

MemberId Catalogue::folder_at(const std::vector<std::string_view>& names) {
  MemberId folder = Member::kRoot;
  for (const std::string_view name : names) {
    const auto [known, is_new] = folders_.try_emplace(Place(folder, name), count());
    if (is_new) {
      add({.name = std::string(name), .folder = folder, .is_folder = true}, {});
    }
    folder = known->second;
  }
  return folder;
}

void Catalogue::add_folder(const Heading& heading) {
  if (const MemberId folder = folder_at(names_along(heading.path)); folder != Member::kRoot) {
    volume_.members[folder].date = heading.date;
  }
}

MemberId Catalogue::add_file(const Heading& heading, const Extent& extent) {
  std::vector<std::string_view> names = names_along(heading.path);
  std::string name;
  if (!names.empty()) {
    name = std::string(names.back());
    names.pop_back();
  }
  if (heading.is_symbolic_link) {
    name += kLinkSuffix;
  }
  const bool is_named_as_archive = has_archive_suffix(name) || has_pc64_suffix(name);
  return add({.name = std::move(name),
              .size = extent.size,
              .date = heading.date,
              .folder = folder_at(names),
              .is_named_as_archive = is_named_as_archive},
             extent);
}

MemberId Catalogue::add_stored(const Heading& heading, uint64_t start, uint64_t size) {
  return add_file(heading, {start, size});
}

std::optional<MemberId> Catalogue::add_packed(const Heading& heading, Stream& data,
                                              Bookmark bookmark, uint64_t most) {
  const uint64_t start = unpacked_->size();
  unpacked_->begin_member(bookmark);
  while (data.given() <= most && !data.peek().empty()) {
    const uint64_t left = most - data.given();
    const std::string_view chunk = data.next();
    unpacked_->append(chunk.substr(0, static_cast<size_t>(std::min<uint64_t>(left, chunk.size()))));
  }
  if (data.given() == 0 && data.fault() && !data.fault()->is_past_the_data) {
    return std::nullopt;
  }
  return add_file(heading, {start, unpacked_->size() - start, true});
}

bool Catalogue::add_entry(const Heading& heading, EntryReader& reader, Bookmark bookmark) {
  const EntryHeader& header = reader.header();
  switch (header.kind) {
    case EntryHeader::Kind::kFolder:
      add_folder(heading);
      return true;
    case EntryHeader::Kind::kHardLink:
      add_hard_link(heading, decode_name(header.link_target, kLatin1, input_.charset));
      return true;
    case EntryHeader::Kind::kSpecial:
      ++special_files_;
      return true;
    default:
      break;
  }
  if (!admits(heading, header.size)) {
    return false;
  }
  const std::optional<MemberId> file = add_packed(heading, reader, bookmark, header.size);
  if (reader.fault() && file && reader.given() < header.size) {
    blame(file, heading,
          fmt::format("only {} of its {} bytes can be read: {}", reader.given(), header.size,
                      reader.fault()->text));
  } else if (reader.fault()) {
    blame(file, heading, reader.fault()->text);
  } else if (reader.given() != header.size) {
    blame(file, heading, fmt::format("it does not have the stated {} bytes", header.size));
  }
  return reader.given() == header.size;
}

std::optional<MemberId> Catalogue::find_file(std::string_view path) {
  for (; indexed_ < count(); ++indexed_) {
    if (const Member& member = volume_.members[indexed_]; !member.is_folder) {
      files_[{member.folder, member.name}] = indexed_;
    }
  }
  const std::vector<std::string_view> names = names_along(path);
  if (names.empty()) {
    return std::nullopt;
  }
  MemberId folder = Member::kRoot;
  for (size_t level = 0; level + 1 < names.size(); ++level) {
    const auto known = folders_.find(Place(folder, names[level]));
    if (known == folders_.end()) {
      return std::nullopt;
    }
    folder = known->second;
  }
  const auto file = files_.find({folder, names.back()});
  return file == files_.end() ? std::nullopt : std::optional(file->second);
}

void Catalogue::add_hard_link(const Heading& heading, std::string_view target) {
  Heading link = heading;
  std::optional<MemberId> file = find_file(target);
  if (!file) {
    link.is_symbolic_link = true;
    file = find_file(std::string(target) + std::string(kLinkSuffix));
  }
  if (!file) {
    blame(std::nullopt, heading,
          fmt::format("it is a hard link to {}, which is not in the archive",
                      utf8::clipped(target, kLongestQuotedPath)));
  } else if (const Extent extent = extents_[*file]; admits(heading, extent.size)) {
    const MemberId added = add_file(link, extent);
    volume_.members[added].notes = volume_.members[*file].notes;
  }
}

void Catalogue::set_text_form(MemberId file, TextForm to_text) {
  volume_.members[file].notes =
      std::make_shared<const MemberNotes>(MemberNotes{.to_text = std::move(to_text)});
}

void Catalogue::blame(std::optional<MemberId> file, const Heading& heading, std::string_view why) {
  if (file) {
    volume_.members[*file].notes = damage_notes(heading.offset, std::string(why));
  } else {
    report().lose(
        heading.offset,
        fmt::format("{} is not shown: {}", utf8::clipped(heading.path, kLongestQuotedPath), why));
  }
}

void Catalogue::doubt_from(MemberId first, const Fault& fault) {
  const auto notes = damage_notes(fault.offset, "its bytes may be wrong, since " + fault.text);
  for (MemberId id = first; id < count(); ++id) {
    if (Member& member = volume_.members[id]; member.size > 0 && !member.notes) {
      member.notes = notes;
    }
  }
}

Decoded Catalogue::finish() && {
  unpacked_->finish(input_.source.size() <= kLargestArchiveInMemory &&
                    count() <= kMostMembersInMemory);
  if (special_files_ > 0) {
    decoded_.metadata.set("special_files", special_files_);
  }
  volume_.store = std::make_shared<ArchiveStore>(std::move(extents_), std::move(unpacked_));
  decoded_.model = std::move(volume_);
  return std::move(decoded_);
}

}  // namespace relicfs::archives
