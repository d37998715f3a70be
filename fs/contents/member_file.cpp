#include "fs/contents/member_file.h"

#include <fmt/format.h>

#include <utility>

#include "codecs/format_table.h"
#include "codecs/model/expansion.h"

namespace relicfs {
namespace {

Decoded refused_volume(std::string why) {
  Decoded decoded;
  decoded.report.lose(0, std::move(why));
  return decoded;
}

Decoded nested_too_deep(int limit) {
  return refused_volume(fmt::format("volumes are nested past the limit of {}", limit));
}

}  // namespace

MemberFile::MemberFile(std::shared_ptr<const Siblings> siblings, Siblings::Place place,
                       std::string path)
    : RecognisedFile(siblings->tree()->workspace()),
      siblings_(std::move(siblings)),
      place_(place),
      path_(std::move(path)) {}

std::shared_ptr<const Source> MemberFile::open(Strictness /*strictness*/) const {
  return siblings_->open(place_);
}

Decoded MemberFile::decode(Detail detail) const {
  const MemberInput member(*siblings_, place_, this);
  Input input = member.input();
  input.outline = detail == Detail::kOutline;
  Decoded decoded = format().holds_files && depth() >= kDeepestNesting
                        ? nested_too_deep(kDeepestNesting)
                        : relicfs::decode(format(), input);
  if (format().placement == Placement::kInPlace) {
    limit_inner_volume(decoded, nesting(), size());
  }
  copy_warnings((*siblings_)[place_], "in the enclosing volume: ", decoded.report);
  return decoded;
}

Nesting nesting_around(const RecognisedFile& file) {
  const auto* member = dynamic_cast<const MemberFile*>(&file);
  return member != nullptr ? member->nesting()
                           : Nesting{.allowance = expansion::allowance_of_source(file.size())};
}

void limit_inner_volume(Decoded& decoded, const Nesting& nesting, uint64_t source_size) {
  const auto* volume = std::get_if<Volume>(&decoded.model);
  if (volume == nullptr) {
    return;
  }
  uint64_t bytes = 0;
  for (const Member& member : volume->members) {
    bytes += member.size;
  }
  if (nesting.disks >= kDeepestVolume) {
    decoded = nested_too_deep(kDeepestVolume);
  } else if (bytes > source_size * kMostGrowthOfInnerVolume &&
             (nesting.disks > 0 || bytes > nesting.allowance)) {
    decoded = refused_volume(
        fmt::format("the files of a volume within a volume pass the limit of {} times its size",
                    kMostGrowthOfInnerVolume));
  }
}

void copy_warnings(const Member& member, const std::string& prefix, Report& to) {
  if (!member.notes) {
    return;
  }
  const Report& from = member.notes->report;
  for (const Warning& warning : from.warnings()) {
    if (from.lost_content()) {
      to.lose(warning.offset, prefix + warning.text);
    } else {
      to.warn(warning.offset, prefix + warning.text);
    }
  }
}

}  // namespace relicfs
