#include "fs/contents/provenance.h"

#include <algorithm>
#include <utility>

#include "codecs/support/errors.h"

namespace relicfs {

void Provenance::set_enclosing(std::shared_ptr<const Provenance> enclosing) {
  enclosing_ = std::move(enclosing);
}

void Provenance::consult(std::string_view what, const Sighting& seen, Look look) {
  const std::scoped_lock lock(mutex_);
  const auto earlier = std::ranges::find(ingredients_, what, &Ingredient::what);
  if (earlier == ingredients_.end()) {
    ingredients_.push_back({std::string(what), seen, std::move(look)});
  } else if (earlier->seen.fingerprint != seen.fingerprint) {
    throw SourceChanged();
  }
}

void Provenance::restrict_to(const Access& ingredient) {
  const std::scoped_lock lock(mutex_);
  if (std::ranges::count(restrictions_, ingredient) == 0) {
    restrictions_.push_back(ingredient);
  }
}

bool Provenance::is_current() const {
  // Looking may take long, and stamp() must not wait for it. Ingredients are only ever appended.
  std::unique_lock lock(mutex_);
  size_t index = 0;
  while (index < ingredients_.size()) {
    const Ingredient ingredient = ingredients_[index];
    lock.unlock();
    const Sighting now = ingredient.look(ingredient.what);
    lock.lock();
    if (now.fingerprint != ingredient.seen.fingerprint) {
      return false;
    }
    ingredients_[index++].seen = now;
  }
  return true;
}

Provenance::Stamp Provenance::stamp() const {
  Stamp stamp = enclosing_ ? enclosing_->stamp() : source_;
  const std::scoped_lock lock(mutex_);
  for (const Ingredient& ingredient : ingredients_) {
    stamp.changed = std::max(stamp.changed, ingredient.seen.changed);
  }
  for (const Access& restriction : restrictions_) {
    stamp.access = narrowed_to(stamp.access, restriction);
  }
  return stamp;
}

}  // namespace relicfs
