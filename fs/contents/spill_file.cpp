#include "fs/contents/spill_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/statfs.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <list>
#include <mutex>
#include <optional>
#include <system_error>
#include <unordered_map>
#include <utility>

#include "fs/cancellation.h"
#include "fs/source/descriptor.h"

namespace relicfs {
namespace {

// The file is a row of bays, each for one block.
class BayFile {
 public:
  using Bay = uint64_t;

  explicit BayFile(const std::vector<std::string>& folders) {
    for (const std::string& folder : folders) {
      file_ = Descriptor(
          open(folder.c_str(), O_TMPFILE | O_EXCL | O_RDWR | O_CLOEXEC, S_IRUSR | S_IWUSR));
      if (file_ || folder_.empty()) {
        open_error_ = errno;
        folder_ = folder;
      }
      if (file_) {
        break;
      }
    }
  }

  // These two return an errno, or 0.
  int write(Bay bay, std::string_view bytes) const {
    if (!file_) {
      return open_error_;
    }
    return transfer(bytes.size(), [&](size_t done) {
      return pwrite(file_.get(), &bytes[done], bytes.size() - done, start_of(bay, done));
    });
  }
  int read(Bay bay, size_t offset, std::span<char> out) const {
    return transfer(out.size(), [&](size_t done) {
      return pread(file_.get(), &out[done], out.size() - done, start_of(bay, offset + done));
    });
  }

  // A filesystem that cannot do this keeps the space, and the bay is used again.
  void clear(Bay bay) const {
    fallocate(file_.get(), FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE, start_of(bay, 0),
              Scratch::kBlockSize);
  }

  // The last of the disk is left to other programs.
  bool may_grow() const {
    constexpr uint64_t kLargestReserve = uint64_t{256} << 20U;
    constexpr uint64_t kPartsOfDisk = 50;
    struct statfs disk{};
    if (fstatfs(file_.get(), &disk) != 0) {
      return true;
    }
    const auto unit = static_cast<uint64_t>(disk.f_bsize);
    return disk.f_bavail * unit >= std::min(kLargestReserve, disk.f_blocks * unit / kPartsOfDisk);
  }

  // Any other code would be taken for news of the file that is being read.
  [[noreturn]] void fail(int error) const {
    throw std::system_error(
        is_full(error) ? ENOSPC : EIO, std::generic_category(),
        "cannot keep an archive's unpacked bytes in " + folder_ +
            (is_full(error) ? "" : " (" + std::generic_category().message(error) + ")") +
            "; TMPDIR can name another folder");
  }

  static bool is_full(int error) { return error == ENOSPC || error == EDQUOT || error == EFBIG; }

 private:
  static off_t start_of(Bay bay, size_t offset) {
    return static_cast<off_t>((bay * Scratch::kBlockSize) + offset);
  }

  template <typename Call>
  static int transfer(size_t size, const Call& call) {
    for (size_t done = 0; done < size;) {
      const ssize_t count = call(done);
      if (count > 0) {
        done += static_cast<size_t>(count);
      } else if (count == 0 || errno != EINTR) {
        return count == 0 ? EIO : errno;
      }
    }
    return 0;
  }

  Descriptor file_;
  std::string folder_;
  int open_error_ = ENOENT;
};

// The disk is read and written unlocked. A bay that is being written belongs to no block, and a
// reader looks afterwards whether its block is still there.
class SpillFile final : public Scratch {
 public:
  SpillFile(uint64_t budget, const std::vector<std::string>& folders)
      : file_(folders), most_bays_(std::max<uint64_t>(budget / kBlockSize, 1)) {}

  uint64_t budget() const override { return most_bays_ * kBlockSize; }
  std::unique_ptr<Area> make_area() override { return std::make_unique<SpillArea>(*this); }
  void heed_cancellation() const override { throw_if_cancelled(); }

 private:
  using Bay = BayFile::Bay;
  class SpillArea;

  static constexpr size_t kMostParked = 16;

  struct Stored {
    SpillArea* area = nullptr;
    uint64_t block = 0;
    Bay bay = 0;
    // Tells this storing of the block from a later one.
    uint64_t ticket = 0;
  };

  struct Parked {
    const SpillArea* area = nullptr;
    uint64_t position = 0;
    std::shared_ptr<void> work;
  };

  // Parked work may own other areas, so it is always destroyed unlocked.
  class SpillArea final : public Area {
   public:
    explicit SpillArea(SpillFile& spill) : spill_(spill) {}
    ~SpillArea() override {
      while (take_parked(0, UINT64_MAX)) {
      }
      give_all_back();
    }
    SpillArea(const SpillArea&) = delete;
    SpillArea& operator=(const SpillArea&) = delete;

    void put(uint64_t block, std::string_view bytes) override {
      if (look_up(block)) {
        return;
      }
      int error = spill_.file_.may_grow() ? 0 : ENOSPC;
      while (const std::optional<Bay> bay =
                 error == 0 ? spill_.take_bay() : spill_.take_bay_of_others(*this)) {
        error = spill_.file_.write(*bay, bytes);
        if (error == 0) {
          record(block, *bay);
          return;
        }
        spill_.give_back(*bay);
        if (!BayFile::is_full(error)) {
          break;
        }
      }
      if (error != 0) {
        give_all_back();
        spill_.file_.fail(error);
      }
    }

    bool get(uint64_t block, size_t offset, std::span<char> out) override {
      const std::optional<Stored> before = look_up(block);
      if (!before) {
        return false;
      }
      if (spill_.file_.read(before->bay, offset, out) != 0) {
        give_all_back();
        return false;
      }
      const std::optional<Stored> after = look_up(block);
      return after && after->ticket == before->ticket;
    }

    void park(uint64_t position, std::shared_ptr<void> work) override {
      std::list<Parked> released;
      const std::scoped_lock lock(spill_.mutex_);
      std::list<Parked>& parked = spill_.parked_;
      parked.push_back({this, position, std::move(work)});
      if (parked.size() > kMostParked) {
        released.splice(released.end(), parked, parked.begin());
      }
    }

    std::shared_ptr<void> take_parked(uint64_t first, uint64_t last) override {
      const std::scoped_lock lock(spill_.mutex_);
      std::list<Parked>& parked = spill_.parked_;
      auto best = parked.end();
      for (auto each = parked.begin(); each != parked.end(); ++each) {
        if (each->area == this && each->position >= first && each->position <= last &&
            (best == parked.end() || each->position > best->position)) {
          best = each;
        }
      }
      if (best == parked.end()) {
        return nullptr;
      }
      std::shared_ptr<void> work = std::move(best->work);
      parked.erase(best);
      return work;
    }

   private:
    friend SpillFile;

    // Also makes the block the most recently used.
    std::optional<Stored> look_up(uint64_t block) {
      const std::scoped_lock lock(spill_.mutex_);
      const auto found = blocks_.find(block);
      if (found == blocks_.end()) {
        return std::nullopt;
      }
      spill_.stored_.splice(spill_.stored_.end(), spill_.stored_, found->second);
      return *found->second;
    }

    void record(uint64_t block, Bay bay) {
      const std::scoped_lock lock(spill_.mutex_);
      if (blocks_.contains(block)) {
        spill_.free_.push_back(bay);
      } else {
        blocks_[block] =
            spill_.stored_.insert(spill_.stored_.end(), {this, block, bay, ++spill_.tickets_});
      }
    }

    void give_all_back() {
      std::unique_lock lock(spill_.mutex_);
      while (!blocks_.empty()) {
        const Bay bay = spill_.evict(blocks_.begin()->second);
        lock.unlock();
        spill_.give_back(bay);
        lock.lock();
      }
    }

    SpillFile& spill_;
    std::unordered_map<uint64_t, std::list<Stored>::iterator> blocks_;
  };

  // Called with the lock held.
  Bay evict(std::list<Stored>::iterator stored) {
    const Bay bay = stored->bay;
    stored->area->blocks_.erase(stored->block);
    stored_.erase(stored);
    return bay;
  }

  // Nothing if all the bays are being written.
  std::optional<Bay> take_bay() {
    const std::scoped_lock lock(mutex_);
    if (!free_.empty()) {
      const Bay bay = free_.back();
      free_.pop_back();
      return bay;
    }
    if (bays_ < most_bays_) {
      return bays_++;
    }
    return stored_.empty() ? std::nullopt : std::optional(evict(stored_.begin()));
  }

  // On a full disk. An archive that took its own bays would be unpacked again and again.
  std::optional<Bay> take_bay_of_others(const SpillArea& area) {
    const std::scoped_lock lock(mutex_);
    const auto other =
        std::ranges::find_if(stored_, [&](const Stored& each) { return each.area != &area; });
    return other == stored_.end() ? std::nullopt : std::optional(evict(other));
  }

  void give_back(Bay bay) {
    file_.clear(bay);
    const std::scoped_lock lock(mutex_);
    free_.push_back(bay);
  }

  const BayFile file_;
  const uint64_t most_bays_;
  std::mutex mutex_;
  uint64_t bays_ = 0;
  uint64_t tickets_ = 0;
  std::vector<Bay> free_;
  // Least recently used first.
  std::list<Stored> stored_;
  std::list<Parked> parked_;
};

}  // namespace

std::vector<std::string> spill_folders() {
  std::vector<std::string> folders = {"/var/tmp", "/tmp"};
  if (const char* chosen = secure_getenv("TMPDIR"); chosen != nullptr && *chosen != '\0') {
    folders.insert(folders.begin(), chosen);
  }
  return folders;
}

std::unique_ptr<Scratch> make_spill_file(uint64_t budget, const std::vector<std::string>& folders) {
  return std::make_unique<SpillFile>(budget, folders);
}

}  // namespace relicfs
