#include "fs/contents/volume_folder.h"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "codecs/support/footprint.h"
#include "fs/contents/member_file.h"
#include "fs/contents/names.h"
#include "fs/contents/source_facts.h"
#include "fs/contents/volume_pages.h"
#include "fs/source/path.h"

namespace relicfs {
namespace {

constexpr std::string_view kTextFormSuffix = ".utf-8.txt";

// One folder of a volume. Its slots hold the members, then the files that we add, then the
// NAME.contents folders: what was added to the tree later moves no inode.
class VolumeFolder final : public Contents {
 public:
  VolumeFolder(const std::shared_ptr<const VolumeTree>& tree, MemberId folder, std::string path)
      : siblings_(std::make_shared<const Siblings>(tree, folder, std::move(path))),
        is_root_(folder == Member::kRoot) {
    name_members();
    arrange_slots();
  }

  // Adds the warnings of the members here and below, each under its path.
  void report_damage(const std::string& prefix, Report& report) const {
    for (Place place = 0; place < siblings_->count(); ++place) {
      const Member& member = (*siblings_)[place];
      if (member.notes) {
        copy_warnings(member, join_path(prefix, name_at(place)) + ": ", report);
      } else if (member.is_folder && tree().holds_damage(siblings_->id(place))) {
        subfolder(place)->report_damage(join_path(prefix, name_at(place)), report);
      }
    }
  }

  // Completes the folder, which is then shared. `ours` is null or holds our own files so far.
  void add_our_files(std::shared_ptr<ListedContents> ours) {
    for (auto& [place, name] : std::exchange(text_forms_, {})) {
      if (!ours) {
        ours = std::make_shared<ListedContents>(tree().workspace());
      }
      ours->add_rendered(std::move(name), modified(place), [siblings = siblings_, at = place] {
        return (*siblings)[at].notes->to_text(siblings->open(at)->read_all(Volume::kMostBytes));
      });
    }
    ours_ = std::move(ours);
    footprint_ = sizeof *this + heap_bytes(changed_names_, shown_, by_name_, contents_names_) +
                 siblings_->footprint() + (is_root_ ? tree().footprint() : 0) +
                 (ours_ ? ours_->footprint() : 0);
  }

  Slot slot_count() const override { return static_cast<Slot>(shown_.size()) + our_count(); }

  std::optional<Item> item(Slot slot) const override {
    const Shown* shown = shown_in(slot);
    if (shown == nullptr) {
      return slot < slot_count() ? ours_->item(slot - member_slots_) : std::nullopt;
    }
    const bool is_file = is_shown_as_file(*shown);
    return Item{.name = std::string(name_of_shown(*shown)),
                .is_folder = !is_file,
                .modified = modified(shown->place),
                .size = is_file ? std::optional((*siblings_)[shown->place].size) : std::nullopt,
                .format = is_file ? nullptr : siblings_->format(shown->place)};
  }

  std::optional<Slot> find(std::string_view name) const override {
    const auto name_in = [this](Slot index) { return name_of_shown(shown_[index]); };
    const auto found = std::ranges::lower_bound(by_name_, name, {}, name_in);
    if (found != by_name_.end() && name_in(*found) == name) {
      return *found < member_slots_ ? *found : *found + our_count();
    }
    const std::optional<Slot> own = ours_ ? ours_->find(name) : std::nullopt;
    return own ? std::optional(*own + member_slots_) : std::nullopt;
  }

  uint64_t size(Slot slot) const override {
    const Shown* shown = shown_in(slot);
    return shown != nullptr ? (*siblings_)[shown->place].size : ours_->size(slot - member_slots_);
  }

  std::string read(Slot slot, uint64_t offset, size_t length) const override {
    const Shown* shown = shown_in(slot);
    return shown != nullptr ? siblings_->open(shown->place)->read(offset, length)
                            : ours_->read(slot - member_slots_, offset, length);
  }

  std::shared_ptr<const Contents> enter(Slot slot) const override {
    const Place place = shown_in(slot)->place;
    if (siblings_->format(place) != nullptr) {
      return open_contents(std::make_shared<MemberFile>(siblings_, place, path_at(place)));
    }
    const std::shared_ptr<VolumeFolder> folder = subfolder(place);
    folder->add_our_files(nullptr);
    return folder;
  }

  void note_rendered(bool all) const override {
    if (ours_) {
      ours_->note_rendered(all);
    }
  }

  const Findings& findings() const override {
    static const Findings none;
    return ours_ ? ours_->findings() : none;
  }

  bool is_unrecognised(Slot slot) const override {
    const Shown* shown = shown_in(slot);
    return shown != nullptr && is_shown_as_file(*shown) &&
           siblings_->format(shown->place) == nullptr;
  }

  size_t footprint() const override { return footprint_; }

 private:
  using Place = Siblings::Place;
  using Names = std::vector<std::pair<Place, std::string>>;

  struct Shown {
    Place place = 0;
    bool is_contents = false;
  };

  const VolumeTree& tree() const { return *siblings_->tree(); }
  Timestamp modified(Place place) const { return tree().modified(siblings_->id(place)); }
  Slot our_count() const { return ours_ ? ours_->slot_count() : 0; }
  std::string path_at(Place place) const { return join_path(siblings_->path(), name_at(place)); }

  static const std::string* name_among(const Names& names, Place place) {
    const auto found = std::ranges::lower_bound(names, place, {}, &Names::value_type::first);
    return found != names.end() && found->first == place ? &found->second : nullptr;
  }
  std::string_view name_at(Place place) const {
    const std::string* changed = name_among(changed_names_, place);
    return changed != nullptr ? *changed : (*siblings_)[place].name;
  }
  std::string_view name_of_shown(const Shown& shown) const {
    return shown.is_contents ? *name_among(contents_names_, shown.place) : name_at(shown.place);
  }

  bool stays_a_file(Place place) const {
    const Format* format = siblings_->format(place);
    return format != nullptr ? format->placement == Placement::kBeside
                             : !(*siblings_)[place].is_folder;
  }
  bool is_shown_as_file(const Shown& shown) const {
    return !shown.is_contents && stays_a_file(shown.place);
  }

  // Null for one of our own files.
  const Shown* shown_in(Slot slot) const {
    if (slot < member_slots_) {
      return &shown_[slot];
    }
    const bool is_contents = slot >= member_slots_ + our_count() && slot < slot_count();
    return is_contents ? &shown_[slot - our_count()] : nullptr;
  }

  std::shared_ptr<VolumeFolder> subfolder(Place place) const {
    return std::make_shared<VolumeFolder>(siblings_->tree(), siblings_->id(place), path_at(place));
  }

  // Names are claimed even for what is hidden, so that `others` and `exclude` rename nothing.
  void name_members() {
    UniqueNames names;
    if (is_root_) {
      for (const std::string_view reserved : {kInfoName, kWarningsName, kOriginalName}) {
        names.claim(reserved);
      }
    }
    for (Place place = 0; place < siblings_->count(); ++place) {
      const Member& member = (*siblings_)[place];
      const bool has_suffix = member.notes && stays_a_file(place);
      std::string name =
          names.claim(member.name, has_suffix ? std::string_view(member.notes->plain_suffix)
                                              : std::string_view());
      if (name != member.name) {
        changed_names_.emplace_back(place, std::move(name));
      }
    }
    for (Place place = 0; place < siblings_->count(); ++place) {
      const Member& member = (*siblings_)[place];
      if (siblings_->format(place) != nullptr && stays_a_file(place)) {
        contents_names_.emplace_back(
            place, names.claim(std::string(name_at(place)).append(kContentsSuffix)));
      } else if (member.notes && member.notes->to_text && stays_a_file(place)) {
        text_forms_.emplace_back(place, names.claim(name_at(place), kTextFormSuffix));
      }
    }
  }

  void arrange_slots() {
    const Settings& settings = tree().workspace().settings;
    const auto is_left_out = [&](std::string_view name) {
      return !settings.excludes.empty() &&
             is_excluded(settings, join_path(siblings_->path(), name));
    };
    const auto goes_with_member = [&](const Names::value_type& added) {
      return is_left_out(name_at(added.first)) || is_left_out(added.second);
    };
    for (Place place = 0; place < siblings_->count(); ++place) {
      if ((settings.show_others || !stays_a_file(place)) && !is_left_out(name_at(place))) {
        shown_.push_back({place});
      }
    }
    member_slots_ = static_cast<Slot>(shown_.size());
    std::erase_if(contents_names_, goes_with_member);
    for (const auto& [place, name] : contents_names_) {
      shown_.push_back({place, true});
    }
    std::erase_if(text_forms_, [&](const Names::value_type& added) {
      return !settings.views.has(View::kTxt) || goes_with_member(added);
    });
    by_name_.resize(shown_.size());
    std::iota(by_name_.begin(), by_name_.end(), Slot{0});
    std::ranges::sort(by_name_, {}, [this](Slot index) { return name_of_shown(shown_[index]); });
  }

  std::shared_ptr<const Siblings> siblings_;
  bool is_root_;
  // These are in the order of their places. Most members keep the name that they have.
  Names changed_names_;
  Names contents_names_;
  Names text_forms_;

  std::vector<Shown> shown_;
  Slot member_slots_ = 0;
  std::vector<Slot> by_name_;
  std::shared_ptr<const ListedContents> ours_;
  size_t footprint_ = 0;
};

}  // namespace

std::shared_ptr<const Contents> lay_out_volume(const std::shared_ptr<const RecognisedFile>& source,
                                               const std::shared_ptr<const Decoded>& decoded) {
  const auto tree = std::make_shared<const VolumeTree>(source, decoded, nesting_around(*source));
  std::string path = source->path();
  if (source->format().placement == Placement::kBeside) {
    path += kContentsSuffix;
  }
  const auto root = std::make_shared<VolumeFolder>(tree, Member::kRoot, std::move(path));
  Findings findings{.report = decoded->report};
  root->report_damage("", findings.report);
  auto facts = std::make_shared<ListedContents>(source->workspace());
  add_source_facts(*facts, source, *decoded, std::move(findings),
                   date_or(decoded->date, source->modified()));
  root->add_our_files(std::move(facts));
  return with_volume_pages(*source, root);
}

}  // namespace relicfs
