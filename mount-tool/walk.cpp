#include "mount-tool/walk.h"

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>
#include <vector>

#include "codecs/support/cores.h"
#include "codecs/support/errors.h"
#include "fs/source/path.h"

namespace relicfs {
namespace {

constexpr size_t kEntriesPerBatch = 64;
constexpr int kAttemptsAtAChangingFile = 3;
constexpr std::chrono::milliseconds kPauseAfterAChange(250);
constexpr std::chrono::milliseconds kProgressInterval(100);

class Walk {
 public:
  explicit Walk(const WalkHooks& hooks) : hooks_(hooks) {}

  void run(const std::shared_ptr<Folder>& root, std::shared_ptr<const Listing> listing,
           std::unique_ptr<FolderVisit> visit) {
    push(
        {std::make_shared<Job>(*this, nullptr, "", root, std::move(listing), std::move(visit), 1)});
    std::vector<std::jthread> workers(usable_cores());
    for (std::jthread& worker : workers) {
      worker = std::jthread([this] { work(); });
    }
    std::unique_lock lock(mutex_);
    while (!finished_.wait_for(lock, kProgressInterval, [this] { return unfinished_ == 0; })) {
      if (hooks_.progress) {
        hooks_.progress(done_);
      }
    }
  }

 private:
  // A folder that is being walked. All work below it keeps it alive, and the last leaves it.
  struct Job {
    Job(Walk& owner, std::shared_ptr<Job> above, std::string at, std::shared_ptr<Folder> walked,
        std::shared_ptr<const Listing> entries, std::unique_ptr<FolderVisit> action, double share)
        : walk(owner),
          parent(std::move(above)),
          path(std::move(at)),
          folder(std::move(walked)),
          listing(std::move(entries)),
          visit(std::move(action)),
          share_per_position(share / static_cast<double>(std::max<uint64_t>(listing->end(), 1))) {}
    ~Job() {
      walk.guarded(path, [this] { visit->leave(); });
    }

    Walk& walk;
    std::shared_ptr<Job> parent;
    std::string path;
    std::shared_ptr<Folder> folder;
    std::shared_ptr<const Listing> listing;
    std::unique_ptr<FolderVisit> visit;
    double share_per_position;
  };

  // Either the job's entries from `position` on, or one of its subfolders.
  struct Task {
    std::shared_ptr<Job> job;
    uint64_t position = 0;
    std::optional<Entry> subfolder;
  };

  template <typename Action>
  void guarded(const std::string& path, const Action& action) noexcept {
    try {
      action();
    } catch (const std::exception& error) {
      if (!stopped_ && !hooks_.failed(path, error)) {
        stopped_ = true;
      }
    }
  }

  void push(Task task) {
    const std::scoped_lock lock(mutex_);
    tasks_.push_back(std::move(task));
    ++unfinished_;
    work_waiting_.notify_one();
  }

  void work() {
    std::unique_lock lock(mutex_);
    while (true) {
      work_waiting_.wait(lock, [this] { return !tasks_.empty() || unfinished_ == 0; });
      if (tasks_.empty()) {
        return;
      }
      std::optional<Task> task = std::move(tasks_.back());
      tasks_.pop_back();
      lock.unlock();
      if (task->subfolder) {
        enter(task->job, *task->subfolder);
      } else {
        guarded(task->job->path, [&] { take_batch(task->job, task->position); });
      }
      task.reset();
      lock.lock();
      if (--unfinished_ == 0) {
        work_waiting_.notify_all();
        finished_.notify_all();
      }
    }
  }

  void enter(const std::shared_ptr<Job>& parent, const Entry& entry) {
    if (stopped_) {
      return;
    }
    const std::string path = join_path(parent->path, entry.name);
    guarded(path, [&] {
      std::shared_ptr<const Listing> listing = entry.node.folder->list();
      std::unique_ptr<FolderVisit> visit = parent->visit->enter(path, entry, *listing);
      push({std::make_shared<Job>(*this, parent, path, entry.node.folder, std::move(listing),
                                  std::move(visit), parent->share_per_position)});
    });
  }

  void take_batch(const std::shared_ptr<Job>& job, uint64_t from) {
    if (stopped_) {
      return;
    }
    std::vector<Entry> batch;
    uint64_t until = job->listing->end();
    job->listing->visit(from, [&](const Entry& entry, uint64_t next) {
      batch.push_back(entry);
      until = batch.size() == kEntriesPerBatch ? next : until;
      return batch.size() < kEntriesPerBatch;
    });
    if (until < job->listing->end()) {
      push({job, until});
    }
    uint64_t positions_done = until - from;
    for (Entry& entry : batch) {
      const std::string path = join_path(job->path, entry.name);
      positions_done -= entry.node.folder ? 1 : 0;
      guarded(path, [&] { take_entry(job, path, std::move(entry)); });
    }
    done_ += static_cast<double>(positions_done) * job->share_per_position;
  }

  // A file that changes meanwhile is taken as it then is; one that has gone is left out.
  void take_entry(const std::shared_ptr<Job>& job, const std::string& path, Entry listed) {
    const std::string name = listed.name;
    std::optional<Entry> entry = std::move(listed);
    if (!entry->node.folder && !entry->node.files) {
      entry = job->folder->find(name);
    }
    for (int attempt = 1; entry && !stopped_; ++attempt) {
      if (entry->node.folder) {
        push({.job = job, .subfolder = std::move(entry)});
        return;
      }
      try {
        job->visit->file(path, *entry);
        return;
      } catch (const SourceChanged&) {
        if (attempt == kAttemptsAtAChangingFile) {
          throw;
        }
      }
      std::this_thread::sleep_for(kPauseAfterAChange * (attempt - 1));
      entry = job->folder->find(name);
    }
  }

  const WalkHooks& hooks_;
  std::atomic<bool> stopped_ = false;
  std::atomic<double> done_ = 0;

  std::mutex mutex_;
  std::condition_variable work_waiting_;
  std::condition_variable finished_;
  std::vector<Task> tasks_;
  size_t unfinished_ = 0;
};

}  // namespace

std::string failure_message(const std::string& path, const std::exception& error) {
  const std::string message = error.what();
  return message.find(path) == std::string::npos ? path + ": " + message : message;
}

void walk(const std::shared_ptr<Folder>& root, std::shared_ptr<const Listing> listing,
          std::unique_ptr<FolderVisit> visit, const WalkHooks& hooks) {
  Walk(hooks).run(root, std::move(listing), std::move(visit));
}

}  // namespace relicfs
