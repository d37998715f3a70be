#include "fs/contents/siblings.h"

#include <algorithm>
#include <utility>

#include "codecs/format_table.h"
#include "codecs/support/ascii.h"
#include "codecs/support/footprint.h"
#include "fs/cancellation.h"
#include "fs/contents/names.h"
#include "fs/source/path.h"

namespace relicfs {

Siblings::Siblings(std::shared_ptr<const VolumeTree> tree, MemberId folder, std::string path)
    : tree_(std::move(tree)),
      path_(std::move(path)),
      ids_(tree_->members_of(folder)),
      formats_(ids_.size()) {
  Workspace& workspace = tree_->workspace();
  for (Place place = 0; place < count(); ++place) {
    throw_if_cancelled();
    const Member& member = (*this)[place];
    if (member.is_folder) {
      continue;
    }
    const auto sniff = [&] { return recognise(MemberInput(*this, place, nullptr).input()); };
    const Format* chosen =
        choose_format(workspace, join_path(path_, portable_name(member.name)), sniff);
    // A compressed file without a suffix gives its member the name that `as` was meant to match.
    if (const RecognisedFile& volume = *tree_->file();
        chosen == &volume.format() && member.name == name_of(volume.path())) {
      chosen = unless_hidden(workspace.settings, sniff());
    }
    if (chosen != nullptr) {
      formats_[place] = chosen;
      by_format_[chosen->name].push_back(place);
    }
  }
}

size_t Siblings::footprint() const {
  return sizeof *this + heap_bytes(path_, formats_, by_format_) + (count() * sizeof(Place));
}

std::optional<std::string> Siblings::read(std::string_view name) const {
  const auto name_at = [this](Place place) -> std::string_view { return (*this)[place].name; };
  std::call_once(sorted_, [&] {
    for (Place place = 0; place < count(); ++place) {
      if (!(*this)[place].is_folder && (*this)[place].size <= Neighbours::kMostBytes) {
        by_name_.push_back(place);
      }
    }
    std::ranges::sort(by_name_, [&](Place left, Place right) {
      const int order = ascii::icompare(name_at(left), name_at(right));
      return order != 0 ? order < 0 : left < right;
    });
  });
  const auto found = std::ranges::lower_bound(by_name_, name, ascii::iless, name_at);
  if (found == by_name_.end() || !ascii::iequals(name_at(*found), name)) {
    return std::nullopt;
  }
  return open(*found)->read_all(Neighbours::kMostBytes);
}

bool Siblings::search(std::string_view format, const Neighbours::Found& found) const {
  const auto places = by_format_.find(format);
  return places != by_format_.end() && std::ranges::any_of(places->second, [&](Place place) {
           throw_if_cancelled();
           return found(*open(place));
         });
}

MemberInput::MemberInput(const Siblings& siblings, Siblings::Place place,
                         const RecognisedFile* file)
    : siblings_(siblings),
      place_(place),
      file_(file),
      source_(siblings.open(place)),
      head_(source_->read(0, Input::kHeadSize)) {}

Input MemberInput::input() const {
  const VolumeTree& tree = *siblings_.tree();
  const Workspace& workspace = tree.workspace();
  return {.name = siblings_[place_].name,
          .source = *source_,
          .head = head_,
          .neighbours = *this,
          .container = tree.hints(),
          .charset = workspace.settings.charset,
          .printing = workspace.settings.views.need_printing(),
          .scratch = workspace.scratch.get(),
          .allowance = tree.nesting_of(siblings_.id(place_)).allowance};
}

std::optional<std::string> MemberInput::read(std::string_view name) const {
  return siblings_.read(name);
}

void MemberInput::search(std::string_view format, const Found& found) const {
  if (file_ != nullptr && !siblings_.search(format, found)) {
    file_->search_font_paths(format, found);
  }
}

}  // namespace relicfs
