#pragma once

#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <unordered_map>

namespace relicfs {

// Finds the living object for a path. T has `path()`; an object leaves when its last user does.
template <typename T>
class Registry {
 public:
  std::shared_ptr<T> find(std::string_view path) {
    const std::scoped_lock lock(mutex_);
    const auto found = objects_.find(path);
    return found == objects_.end() ? nullptr : found->second.lock();
  }

  // The object at `path`, made by `make` (a unique_ptr) if there is none, or only `outdated`.
  template <typename Make>
  std::shared_ptr<T> obtain(std::string_view path, const Make& make, const T* outdated = nullptr) {
    // Both are declared before the lock, because dropping a last reference takes it again.
    std::shared_ptr<T> present = find(path);
    if (present && present.get() != outdated) {
      return present;
    }
    present = nullptr;
    std::shared_ptr<T> made(make().release(), [this](T* object) {
      remove(object->path());
      delete object;
    });
    const std::scoped_lock lock(mutex_);
    if (const auto found = objects_.find(path); found != objects_.end()) {
      present = found->second.lock();
      if (present && present.get() != outdated) {
        return present;
      }
      objects_.erase(found);
    }
    objects_.emplace(made->path(), made);
    return made;
  }

  size_t size() {
    const std::scoped_lock lock(mutex_);
    return objects_.size();
  }

 private:
  void remove(std::string_view path) {
    const std::scoped_lock lock(mutex_);
    const auto found = objects_.find(path);
    if (found != objects_.end() && found->first.data() == path.data()) {
      objects_.erase(found);
    }
  }

  std::mutex mutex_;
  // A key points into its own object.
  std::unordered_map<std::string_view, std::weak_ptr<T>> objects_;
};

}  // namespace relicfs
