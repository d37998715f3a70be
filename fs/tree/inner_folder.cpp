#include "fs/tree/inner_folder.h"

#include "fs/source/path.h"
#include "fs/tree/attributes.h"

namespace relicfs {

Slot InnerFolder::slot_in(const Contents& parent) const {
  const std::optional<Slot> slot = parent.find(name_of(path()));
  if (!slot || !parent.item(*slot)->is_folder) {
    throw std::system_error(std::make_error_code(std::errc::no_such_file_or_directory), path());
  }
  return *slot;
}

Attributes InnerFolder::attributes() {
  const Latest parent = parent_->latest();
  return derived_folder_attributes(path(), parent.version->provenance()->stamp(),
                                   parent.contents->item(slot_in(*parent.contents))->modified);
}

void InnerFolder::distrust() {
  DerivedFolder::distrust();
  parent_->distrust();
}

uint64_t InnerFolder::source_size() {
  const std::shared_ptr<const Contents> parent = parent_->latest().contents;
  const Slot slot = slot_in(*parent);
  const Format* format = parent->item(slot)->format;
  // A small archive may stand for any amount.
  const bool is_member = format != nullptr && format->placement == Placement::kInPlace;
  return is_member ? parent->size(slot) : parent_->source_size();
}

bool InnerFolder::source_has_changed() {
  return parent_->latest().version != entered_;
}

DerivedFolder::Made InnerFolder::make(const Made& earlier) {
  const Latest parent = parent_->latest();
  const Slot slot = slot_in(*parent.contents);
  // An attachment that is being read need not be decoded again each time that mail arrives.
  const bool is_same = earlier.contents && entered_->is_same_in_latest(slot);
  Made made{is_same ? earlier.contents : parent.contents->enter(slot),
            parent.version->provenance()};
  const std::shared_ptr<Provenance>& own = made.contents->findings().provenance;
  if (!is_same && own && own != made.provenance) {
    own->set_enclosing(made.provenance);
    made.provenance = own;
  }
  entered_ = parent.version;
  return made;
}

}  // namespace relicfs
