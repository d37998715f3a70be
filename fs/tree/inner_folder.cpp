#include "fs/tree/inner_folder.h"

#include "fs/source/path.h"
#include "fs/tree/attributes.h"

namespace relicfs {

Slot InnerFolder::slot_in(const Edition& parent) const {
  const std::optional<Slot> slot = parent.contents->find(name_of(path()));
  if (!slot || !parent.contents->item(*slot)->is_folder) {
    throw std::system_error(std::make_error_code(std::errc::no_such_file_or_directory), path());
  }
  return *slot;
}

Attributes InnerFolder::attributes_in(const Edition& parent) const {
  return derived_folder_attributes(path(), parent.source,
                                   parent.contents->item(slot_in(parent))->modified);
}

Attributes InnerFolder::attributes() {
  return attributes_in(*parent_->edition());
}

DerivedFolder::Recipe InnerFolder::recipe() {
  const std::shared_ptr<const Edition> parent = parent_->edition();
  return {parent, [this, parent] {
            return Edition{parent->contents->enter(slot_in(*parent)), parent->source,
                           attributes_in(*parent)};
          }};
}

}  // namespace relicfs
